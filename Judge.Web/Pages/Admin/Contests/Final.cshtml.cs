using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Seeds;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Contests;

internal sealed record FinalView(ContestView View, IReadOnlyList<ScoredProblem> Problems);

/// <summary>The final rankings and galleries of a contest's scored problems.</summary>
internal sealed class FinalModel(ScoredProblems scored, FinalRanking finals) : JuryPage
{
    /// <summary>The slug of the problem whose button was pressed.</summary>
    [FromForm]
    public string? Problem { get; set; }

    public FinalView Final { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        Final = new FinalView(View, await scored.ReadAsync(View.Contest.Id, Visibility.Viewer));
        return Page();
    }

    public LiveFragment OnGetLive()
    {
        var slug = View.Contest.Slug;
        return LiveFragment.Of<FinalView>(
            "/Pages/Admin/Contests/_Final.cshtml",
            async services =>
                services.GetRequiredService<Visibility>() is var visibility
                && await services.GetRequiredService<ContestReader>().ReadAsync(visibility, slug) is { } view
                && visibility.Viewer.IsJuryOf(view.Contest)
                    ? new FinalView(
                        view,
                        await services
                            .GetRequiredService<ScoredProblems>()
                            .ReadAsync(view.Contest.Id, visibility.Viewer)
                    )
                    : null,
            [Topic.Drafts, Topic.Results],
            lasts: final => final.View.Deadline - final.View.Now
        );
    }

    public Task<IActionResult> OnPostStartAsync() => OnProblemAsync(finals.StartAsync, "Started the final ranking of");

    public Task<IActionResult> OnPostMissingAsync() =>
        OnProblemAsync(finals.JudgeMissingAsync, "Queued what is missing from the final ranking of");

    public Task<IActionResult> OnPostDiscardAsync() =>
        OnProblemAsync(finals.DiscardAsync, "Discarded the final ranking of");

    public Task<IActionResult> OnPostGalleryAsync() =>
        OnProblemAsync(finals.DrawGalleryAsync, "Queued the gallery of", showsTests: true);

    public Task<IActionResult> OnPostPublishAsync() =>
        OnProblemAsync(
            (contest, problem) => finals.PublishTestsAsync(contest, problem, true),
            "Published the tests of",
            showsTests: true
        );

    public Task<IActionResult> OnPostHideAsync() =>
        OnProblemAsync((contest, problem) => finals.PublishTestsAsync(contest, problem, false), "Hid the tests of");

    /// <param name="done">The confirmation, up to the problem's title.</param>
    private Task<IActionResult> OnProblemAsync(Func<int, int, Task> action, string done, bool showsTests = false) =>
        ActAsync(
            async () =>
            {
                var entry = (await scored.ReadAsync(View.Contest.Id, Visibility.Viewer))
                    .Find(one => one.Entry.Problem.Slug == Problem)
                    ?.Entry
                    ?? throw new BadInputException("That is no scored problem of this contest. Reload the page.");
                if (showsTests && !Visibility.Viewer.CanEditProblem(entry.ProblemId))
                {
                    throw new BadInputException($"Only those who edit {entry.Problem.Title} can show its tests.");
                }

                await action(View.Contest.Id, entry.ProblemId);
                return $"{done} {entry.Problem.Title} in {View.Contest.Title}.";
            },
            OnGetAsync
        );
}
