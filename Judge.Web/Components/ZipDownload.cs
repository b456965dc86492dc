using System.IO.Compression;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;

namespace Judge.Web.Components;

/// <param name="Open">Is called when the file's turn comes.</param>
internal sealed record ZippedFile(string Name, Func<Stream> Open);

/// <summary>A download that is packed as it is sent, so it holds one file at a time.</summary>
internal class ZipDownload(string saveAs, IAsyncEnumerable<ZippedFile> files) : IActionResult, IResult
{
    public Task ExecuteResultAsync(ActionContext context) => ExecuteAsync(context.HttpContext);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var (response, cancellation) = (httpContext.Response, httpContext.RequestAborted);
        (response.ContentType, response.Headers.CacheControl) = ("application/zip", "private, no-cache");
        response.Headers.ContentDisposition = new ContentDispositionHeaderValue("attachment")
        {
            FileName = saveAs,
        }.ToString();

        // An archive writes some headers synchronously, which the response's own stream refuses.
        await using var zip = await ZipArchive.CreateAsync(
            response.BodyWriter.AsStream(),
            ZipArchiveMode.Create,
            leaveOpen: true,
            entryNameEncoding: null,
            cancellation
        );
        await foreach (var (name, open) in files.WithCancellation(cancellation))
        {
            await using var from = open();
            await using var to = await zip.CreateEntry(name, CompressionLevel.Fastest).OpenAsync(cancellation);
            await from.CopyToAsync(to, cancellation);
        }
    }
}
