using System.IO.Compression;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;

namespace Judge.Web.Components;

/// <summary>A download that is packed as it is sent.</summary>
internal sealed class ZipOfBlobs(BlobStore blobs, string saveAs, IEnumerable<(string Name, string Blob)> files)
    : IActionResult
{
    public async Task ExecuteResultAsync(ActionContext context)
    {
        var (response, cancellation) = (context.HttpContext.Response, context.HttpContext.RequestAborted);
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
        foreach (var (name, blob) in files)
        {
            await using var from = blobs.Open(blob);
            await using var to = await zip.CreateEntry(name, CompressionLevel.Fastest).OpenAsync(cancellation);
            await from.CopyToAsync(to, cancellation);
        }
    }
}
