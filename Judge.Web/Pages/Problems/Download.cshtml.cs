using Judge.App.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Web.Components;
using Judge.Web.Exams;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// A problem's files: attachments, samples, the PDF of its statement, and the inputs of an output-only problem.
/// </summary>
[AllowAnonymous]
[OpenInExam]
internal sealed class DownloadModel(ProblemReader problems, BlobStore blobs) : ProblemPage(problems)
{
    private static readonly FileExtensionContentTypeProvider Types = new();

    public async Task<IActionResult> OnGetAsync([FromRoute] string kind, [FromRoute] string? name) =>
        (kind, name) switch
        {
            ("files", not null) => await AttachmentAsync(name),
            ("samples", not null) when name.Split('/', 2) is [var number, var file] => SampleFile(number, file),
            ("samples", not null) => Sample(name),
            ("statement.pdf", null) => Send(Statement.Statement.Pdf, "application/pdf"),
            ("inputs.zip", null) when Definition.OutputOnly && TestReadiness.Of(Definition, blobs).IsComplete =>
                new ZipOfBlobs(
                    blobs,
                    $"{Problem.Slug}-inputs.zip",
                    Definition
                        .Tests.IntersectBy(Definition.ScoredTests(), test => test.Name)
                        .Select(test => ($"{test.Name}.in", test.Input))
                ),
            _ => NotFound(),
        };

    private async Task<IActionResult> AttachmentAsync(string name)
    {
        // A picture that only the editorial uses is as secret as the editorial.
        var isInStatement = Definition.Statements.Any(statement =>
            Uri.UnescapeDataString(statement.Markdown).Contains(name, StringComparison.Ordinal)
        );
        var blob =
            isInStatement || await LoadHelpAsync()
                ? Definition.Attachments.FirstOrDefault(file => file.Name == name)?.Blob
                : null;
        if (blob is null)
        {
            return NotFound();
        }

        Response.Headers.ContentSecurityPolicy = SafeHeaders.UploadPolicy;
        return Types.TryGetContentType(name, out var type) && type.StartsWith("image/", StringComparison.Ordinal)
            ? Send(blob, type)
            : Send(blob, "application/octet-stream", Path.GetFileName(name));
    }

    private IActionResult Sample(string name)
    {
        var sample =
            int.TryParse(Path.GetFileNameWithoutExtension(name), out var number) && number > 0
                ? Definition.Samples.ElementAtOrDefault(number - 1)
                : null;
        var blob = Path.GetExtension(name) switch
        {
            ".in" => sample?.ShownInput ?? sample?.Input,
            ".ans" => sample?.ShownAnswer ?? sample?.Answer,
            _ => null,
        };
        return Send(blob, "text/plain; charset=utf-8", $"{Problem.Slug}-{number}{Path.GetExtension(name)}");
    }

    private IActionResult SampleFile(string number, string name)
    {
        var sample = int.TryParse(number, out var place) ? Definition.Samples.ElementAtOrDefault(place - 1) : null;
        var blob = sample?.Files?.FirstOrDefault(file => file.Name == name)?.Blob;
        return Send(blob, "application/octet-stream", Path.GetFileName(name));
    }

    private IActionResult Send(string? blob, string type, string? saveAs = null)
    {
        if (blob is null || !blobs.Contains(blob))
        {
            return NotFound();
        }

        // A browser may keep the file, but must ask each time whether its reader may still see it.
        Response.Headers.CacheControl = "private, no-cache";
        return new PhysicalFileResult(blobs.PathOf(blob), type)
        {
            FileDownloadName = saveAs,
            EntityTag = new EntityTagHeaderValue($"\"{blob}\""),
            EnableRangeProcessing = true,
        };
    }
}
