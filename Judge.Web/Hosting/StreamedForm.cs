using System.Text;
using Judge.Core;
using Judge.Data.Outages;
using Judge.Packages.Files;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Judge.Web.Hosting;

/// <summary>Copies a form's files from the request's body to disk, in constant memory.</summary>
internal static class StreamedForm
{
    private const int BlockSize = 1 << 16,
        LongestToken = 4096;

    /// <summary>What a boundary and a part's headers may add to each file.</summary>
    private const int PartOverhead = 512;

    /// <param name="addFile">Gets the name of each file as it was sent, and returns the path to write it to.</param>
    /// <param name="hasToken">
    /// Whether the form starts with an anti-forgery token. A request that is not authenticated by a cookie needs none.
    /// </param>
    public static async Task ReadAsync(
        HttpContext http,
        Func<string, string> addFile,
        UploadLimits limits,
        bool hasToken = true
    )
    {
        var largestBody = limits.Size.Bytes + (PartOverhead * (limits.Entries + 8L));
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = largestBody;
        var boundary = http.Request.GetMultipartBoundary();
        if (http.Request.ContentLength > largestBody)
        {
            throw TooLarge(limits);
        }

        try
        {
            var parts =
                boundary == "" ? throw NothingSent() : new MultipartReader(boundary, http.Request.Body, BlockSize);
            if (hasToken)
            {
                await RequireTokenAsync(http, await parts.ReadNextSectionAsync(http.RequestAborted));
            }

            await CopyFilesAsync(parts, addFile, limits, http.RequestAborted);
        }
        catch (Exception error)
            when (error is IOException or InvalidDataException or OperationCanceledException && Outage.Of(error) is null
            )
        {
            throw new BadInputException(
                $"The upload did not arrive whole, and nothing of it is kept. Send it again. ({error.Message.Trim()})",
                error
            );
        }
    }

    /// <summary>
    /// The token is the form's first part. It is copied to a header, since the framework would otherwise read the whole
    /// form to find it.
    /// </summary>
    private static async Task RequireTokenAsync(HttpContext http, MultipartSection? first)
    {
        var token = new byte[LongestToken];
        var length = first is null
            ? 0
            : await first.Body.ReadAtLeastAsync(token, token.Length, throwOnEndOfStream: false, http.RequestAborted);
        var header = http.RequestServices.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.HeaderName!;
        http.Request.Headers[header] = Encoding.ASCII.GetString(token, 0, length);
        if (length == 0 || !await http.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(http))
        {
            throw new BadInputException(
                "This form has expired, and nothing was uploaded. Reload the page and send the files again."
            );
        }
    }

    private static async Task CopyFilesAsync(
        MultipartReader parts,
        Func<string, string> addFile,
        UploadLimits limits,
        CancellationToken cancellation
    )
    {
        var (block, files, total) = (new byte[BlockSize], 0, 0L);
        while (await parts.ReadNextSectionAsync(cancellation) is { } part)
        {
            // A file input that was left empty sends a part with no name.
            if (part.AsFileSection() is not { FileName.Length: > 0 } sent)
            {
                continue;
            }

            await using var file = File.Create(
                ++files <= limits.Entries ? addFile(sent.FileName) : throw limits.TooManyEntries(),
                bufferSize: 0
            );
            while (await part.Body.ReadAsync(block, cancellation) is > 0 and var count)
            {
                total += count;
                await file.WriteAsync(
                    total <= limits.Size.Bytes ? block.AsMemory(0, count) : throw TooLarge(limits),
                    cancellation
                );
            }
        }

        if (files == 0)
        {
            throw NothingSent();
        }
    }

    private static BadInputException NothingSent() => new("No file was sent. Choose a zip, a folder or some files.");

    private static BadInputException TooLarge(UploadLimits limits) =>
        new($"The upload has more than {limits.Size}, which is the limit. Send it as a zip, or in parts.");
}
