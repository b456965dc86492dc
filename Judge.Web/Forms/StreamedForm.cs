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

namespace Judge.Web.Forms;

/// <summary>Copies a form's files from the request's body to disk, in constant memory.</summary>
internal static class StreamedForm
{
    private const int BlockSize = 1 << 16,
        LongestField = 4096;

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

        using var digest = new FormDigest();
        string? key;
        try
        {
            var parts =
                boundary == "" ? throw NothingSent() : new MultipartReader(boundary, http.Request.Body, BlockSize);
            if (hasToken)
            {
                await RequireTokenAsync(http, await parts.ReadNextSectionAsync(http.RequestAborted));
            }

            key = await CopyFilesAsync(parts, addFile, limits, digest, http.RequestAborted);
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

        await (SentForm.Of(http)?.ClaimAsync(key, digest) ?? Task.CompletedTask);
    }

    /// <summary>
    /// The token is the form's first part. It is copied to a header, since the framework would otherwise read the whole
    /// form to find it.
    /// </summary>
    private static async Task RequireTokenAsync(HttpContext http, MultipartSection? first)
    {
        var token = first is null ? "" : await ReadFieldAsync(first, http.RequestAborted);
        var header = http.RequestServices.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.HeaderName!;
        http.Request.Headers[header] = token;
        if (token == "" || !await http.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(http))
        {
            throw new BadInputException(
                "This form has expired, and nothing was uploaded. Reload the page and send the files again."
            );
        }
    }

    private static async Task<string> ReadFieldAsync(MultipartSection part, CancellationToken cancellation)
    {
        var bytes = new byte[LongestField];
        var length = await part.Body.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, cancellation);
        return Encoding.ASCII.GetString(bytes, 0, length);
    }

    /// <returns>The form's <see cref="FormKey"/>, if it has one.</returns>
    private static async Task<string?> CopyFilesAsync(
        MultipartReader parts,
        Func<string, string> addFile,
        UploadLimits limits,
        FormDigest digest,
        CancellationToken cancellation
    )
    {
        var (block, files, total) = (new byte[BlockSize], 0, 0L);
        string? key = null;
        while (await parts.ReadNextSectionAsync(cancellation) is { } part)
        {
            // A file input that was left empty sends a part with no name.
            if (part.AsFileSection() is not { FileName.Length: > 0 } sent)
            {
                if (part.AsFormDataSection()?.Name == FormKey.Field)
                {
                    digest.Add(key = await ReadFieldAsync(part, cancellation));
                }

                continue;
            }

            digest.Add(sent.FileName);
            await using var file = File.Create(
                ++files <= limits.Entries ? addFile(sent.FileName) : throw limits.TooManyEntries(),
                bufferSize: 0
            );
            while (await part.Body.ReadAsync(block, cancellation) is > 0 and var count)
            {
                total += count;
                digest.Append(block.AsSpan(0, count));
                await file.WriteAsync(
                    total <= limits.Size.Bytes ? block.AsMemory(0, count) : throw TooLarge(limits),
                    cancellation
                );
            }
        }

        return files > 0 ? key : throw NothingSent();
    }

    private static BadInputException NothingSent() => new("No file was sent. Choose a zip, a folder or some files.");

    private static BadInputException TooLarge(UploadLimits limits) =>
        new($"The upload has more than {limits.Size}, which is the limit. Send it as a zip, or in parts.");
}
