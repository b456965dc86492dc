using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Similarity;
using Judge.Data.Notifications;
using Judge.Web.Components;
using Judge.Web.Live;
using Judge.Web.Pages.Contests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Similarity;

/// <param name="Url">The address of the report's page.</param>
internal sealed record ShownReport(SimilarityView View, string Url);

internal sealed class ReportModel(
    SimilarityReports reports,
    SimilarityReader reader,
    ContestReader contests,
    Visibility visibility
) : SimilarityPage(reports)
{
    public ShownReport Report { get; private set; } = null!;

    /// <summary>Null for a homework or a problem.</summary>
    public ContestView? Contest { get; private set; }

    public async Task OnGetAsync() => Report = new ShownReport(await reader.ReadAsync(Scope), ReportUrl);

    public LiveFragment OnGetBanner() => LiveBanner.Of(Contest, visibility.Viewer);

    public LiveFragment OnGetLive()
    {
        var (subject, url) = (Scope.Subject, ReportUrl);
        return LiveFragment.Of(
            "_Report",
            async services =>
                await services.GetRequiredService<SimilarityReports>().FindAsync(subject) is { } scope
                    ? new ShownReport(await services.GetRequiredService<SimilarityReader>().ReadAsync(scope), url)
                    : null,
            [Topic.Drafts, Topic.Results]
        );
    }

    public async Task<IActionResult> OnPostAsync()
    {
        this.Confirm(
            await Reports.StartAsync(Scope) ? "Started comparing the sources." : "A comparison is already under way."
        );
        return LocalRedirect(ReportUrl);
    }

    protected override async Task LoadAsync() =>
        Contest = ContestSlug is { } slug ? await contests.ReadAsync(visibility, slug) : null;
}
