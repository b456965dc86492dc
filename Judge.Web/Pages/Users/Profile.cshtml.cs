using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Judge.Web.Tables;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Users;

[AllowAnonymous]
internal sealed class ProfileModel(
    Visibility visibility,
    PracticeResultCache practice,
    SubmissionList submissions,
    TimeProvider clock
) : PageModel
{
    public User Owner { get; private set; } = null!;

    public IReadOnlyList<PracticeProblem> Problems { get; private set; } = [];

    /// <summary>Null until they have a result.</summary>
    public PracticeRow? Row { get; private set; }

    /// <summary>False where the viewer sees too few others for a rank to mean anything.</summary>
    public bool ShowsRank => visibility.Viewer.CanReadAllSubmissions || !visibility.IsSitePrivate;

    public int Ranked { get; private set; }

    /// <summary>Null until they have a point.</summary>
    public LineChart? Progress { get; private set; }

    public Paged<SubmissionRow> Latest { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync(string name)
    {
        if (await visibility.FindUserAsync(name) is not { } owner)
        {
            return NotFound();
        }

        var results = await practice.ReadAsync(visibility, ShowsRank ? null : owner.Id);
        var table = results.Table();
        (Owner, Problems) = (owner, results.Problems);
        (Row, Ranked) = (table.FirstOrDefault(row => row.UserId == owner.Id), table.Count);
        Progress = ChartOf(results.ResultsOf(owner.Id));
        Latest = await submissions.ReadAsync(new SubmissionFilter(User: name), new Paging(1, 10));
        return Page();
    }

    private LineChart? ChartOf(IEnumerable<PracticeResult> results)
    {
        List<ChartPoint> points =
        [
            .. PracticeTable
                .ProgressOf(results)
                .Select(step => new ChartPoint(step.At.ToUnixTimeSeconds(), step.Total)),
        ];
        if (points.Count == 0)
        {
            return null;
        }

        // The axis starts a little before the first step, and spans at least an hour.
        var now = Math.Max(clock.GetUtcNow().ToUnixTimeSeconds(), points[^1].X);
        var span = Math.Max((now - points[0].X) * 1.05, TimeSpan.SecondsPerHour);
        return LineChart.OverTime(
            $"Total points over time, now {Format.Points(points[^1].Y)}",
            [new ChartSeries(Owner.UserName!, points)],
            now - span,
            now
        );
    }
}
