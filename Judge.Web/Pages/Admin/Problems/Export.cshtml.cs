using Judge.App.Authoring;
using Judge.Core;
using Judge.Packages.Icpc.Export;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class ExportModel(ProblemExporter exporter) : DraftPage
{
    /// <summary>Null if the problem cannot be exported. <see cref="Obstacle"/> then says why.</summary>
    public IcpcExport? Export { get; private set; }

    public string Obstacle { get; private set; } = "";

    public IActionResult OnGet() => Page();

    public IActionResult OnGetZip()
    {
        var export = Export ?? throw new BadInputException(Obstacle);
        var zip = exporter.Open(export, HttpContext.RequestAborted);
        Response.Headers.CacheControl = "no-store";
        return File(zip, "application/zip", $"{export.Name}.zip");
    }

    protected override Task LoadTabAsync()
    {
        try
        {
            Export = exporter.PreparePublished(Draft);
        }
        catch (BadInputException refusal)
        {
            Obstacle = refusal.Message;
        }

        return Task.CompletedTask;
    }
}
