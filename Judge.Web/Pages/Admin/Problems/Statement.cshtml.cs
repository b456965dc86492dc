using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Storage;
using Judge.Web.Hosting;
using Judge.Web.Markup;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.StaticFiles;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// Edits one text at a time: the statement in the language that the query's <c>text</c> names, or the editorial.
/// </summary>
internal sealed class StatementModel(BlobStore blobs) : DraftPage
{
    public const string Editorial = "editorial";
    public const string Example =
        "Add two numbers.\n\n## Input\n\nTwo integers $a$ and $b$, each at most $10^9$.\n\n## Output\n\nTheir sum.";

    /// <summary>Below the server's limit on an ordinary request.</summary>
    public static readonly ByteSize LargestFiles = Bounds.StatementFiles;

    private static readonly FileExtensionContentTypeProvider Types = new();

    public IEnumerable<string> Texts => Languages.Append(Language).Except([Editorial]).Append(Editorial);

    public Statement Shown =>
        Language == Editorial
            ? new(Editorial, Definition.Editorial)
            : Definition.Statements.FirstOrDefault(statement => statement.Language == Language) ?? new(Language, "");

    private IEnumerable<string> Languages =>
        Definition.Statements.Select(statement => statement.Language).DefaultIfEmpty("en");

    private string Language =>
        Request.Query["text"].ToString().Trim() is { Length: > 0 } asked ? asked : Languages.First();

    private string Markdown => TextFile.Normalise(Form["markdown"].ToString());

    public string? UrlOf(string name) =>
        Definition.Attachments.Any(file => file.Name == name)
            ? Draft.Url($"statement?handler=File&name={Uri.EscapeDataString(name)}")
            : null;

    public HtmlString Render(string markdown) => MarkdownText.ToHtml(markdown, UrlOf);

    public IActionResult OnGet() => Page();

    public IActionResult OnGetPdf() =>
        Shown.Pdf is { } pdf ? PhysicalFile(blobs.PathOf(pdf), "application/pdf") : NotFound();

    public IActionResult OnGetFile()
    {
        Response.Headers.ContentSecurityPolicy = SafeHeaders.UploadPolicy;
        return Definition.Attachments.FirstOrDefault(file => file.Name == Request.Query["name"]) is { } found
            ? PhysicalFile(blobs.PathOf(found.Blob), ImageType(found.Name) ?? "application/octet-stream")
            : NotFound();
    }

    public IActionResult OnPostPreview() => Content(Render(Markdown).Value!, "text/html; charset=utf-8");

    public Task<IActionResult> OnPostAsync() =>
        EditAsync(problem =>
        {
            if (Form.Files.Sum(file => file.Length) > LargestFiles.Bytes)
            {
                throw new BadInputException(
                    $"The files have more than {LargestFiles} together. Send fewer at a time, or smaller ones."
                );
            }

            var pdf =
                Form.Files.GetFile("pdf") is { } sent ? StorePdf(sent)
                : Field("unpdf") == "yes" ? null
                : Shown.Pdf;
            var images = Form.Files.GetFiles("images").Select(StoreImage).ToList();
            var text = images.Aggregate(Markdown, (all, image) =>
                all.Contains(image.Name, StringComparison.Ordinal) ? all : $"{all.TrimEnd()}\n\n{Mention(image.Name)}\n"
            );
            problem = images.Aggregate(
                Form["detach"].Aggregate(problem, (edited, name) => edited.Detach(name!)),
                (edited, image) => edited.Attach(image)
            );
            return Language == Editorial
                ? problem with
                {
                    Editorial = text,
                }
                : problem.ChangeStatement(Language, statement => statement with { Markdown = text, Pdf = pdf });
        });

    private static string? ImageType(string name) =>
        Types.TryGetContentType(name, out var type) && type.StartsWith("image/", StringComparison.Ordinal)
            ? type
            : null;

    private static string Mention(string image) => $"![{Path.GetFileNameWithoutExtension(image)}]({image})";

    private Attachment StoreImage(IFormFile file) =>
        ImageType(file.FileName) is null
            ? throw new BadInputException($"{file.FileName} is not an image. Choose a PNG, JPEG, GIF or SVG file.")
            : new Attachment(TestCase.UniqueName(file.FileName, new HashSet<string>()), blobs.Add(file.CopyTo));

    private string StorePdf(IFormFile file)
    {
        // Readers of PDF look for its mark anywhere in the first kilobyte.
        using var content = file.OpenReadStream();
        var start = new byte[1024];
        return
            start.AsSpan(0, content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)).IndexOf("%PDF-"u8) >= 0
            ? blobs.Add(file.CopyTo)
            : throw new BadInputException(
                $"{file.FileName} is not a PDF. Export the document as one, or paste its text."
            );
    }
}
