using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data.Storage;
using Judge.Packages.Icpc.Export;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class ExportModel(BlobStore blobs, ScratchSpace scratch, KnownLanguages languages) : DraftPage
{
    /// <summary>Null while there is an <see cref="Obstacle"/>.</summary>
    public IcpcExport? Export { get; private set; }

    public string Obstacle { get; private set; } = "";

    public IActionResult OnGet() => Page();

    public IActionResult OnGetZip()
    {
        if (Export is null)
        {
            throw new BadInputException(Obstacle);
        }

        // Written first, so that a fault gives an error and not half a zip. The open file outlives its name.
        using var file = scratch.NewFile();
        using (var zip = System.IO.File.Create(file.Path))
        {
            Export.Write(zip, HttpContext.RequestAborted);
        }

        Response.Headers.CacheControl = "no-store";
        return File(System.IO.File.OpenRead(file.Path), "application/zip", $"{Export.Name}.zip");
    }

    protected override Task LoadTabAsync()
    {
        try
        {
            Export =
                Draft.Published is not { } published
                    ? throw new BadInputException("Publish the problem first. It can stay hidden from learners.")
                : TestReadiness.Of(published, blobs) is { IsComplete: false } tests
                    ? throw new BadInputException(
                        $"Only {tests.Built} of its {tests.Total} tests have been generated so far. "
                            + "Come back in a minute, or use 'judge export', which waits for them."
                    )
                : new IcpcExport(Draft.Problem.Slug, published, blobs, languages);
        }
        catch (BadInputException refusal)
        {
            Obstacle = refusal.Message;
        }

        return Task.CompletedTask;
    }
}
