using Judge.App.Reviews;
using Judge.App.Similarity;
using Judge.Data.Entities;
using Judge.Web.Components;
using Judge.Web.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Similarity;

internal sealed class PairModel(SimilarityReports reports, SimilarityReader reader, SimilarityMarking marking)
    : SimilarityPage(reports)
{
    /// <summary>The id of the earlier submission.</summary>
    [FromQuery]
    public long First { get; set; }

    [FromQuery]
    public long Second { get; set; }

    public PairView View { get; private set; } = null!;

    /// <summary>The length of each author's attempts over time. Null if each has only one.</summary>
    public LineChart? Growth
    {
        get
        {
            AuthorHistory[] authors = [View.First, View.Second];
            var moments = authors
                .SelectMany(author => author.Attempts)
                .Select(attempt => attempt.At.ToUnixTimeSeconds())
                .ToList();
            var series = authors.Select(author => new ChartSeries(
                author.Side.Name,
                [
                    .. author.Attempts.Select(one => new ChartPoint(
                        one.At.ToUnixTimeSeconds(),
                        Discussion.LinesOf(one.Source)
                    )),
                ]
            ));

            // The margin keeps the first and the last attempt off the chart's edges.
            var margin = Math.Max(60, (moments.Max() - moments.Min()) / 10);
            return moments.Count > 2
                ? LineChart.OverTime(
                    "The lines in each attempt, over time",
                    [.. series],
                    moments.Min() - margin,
                    moments.Max() + margin
                )
                : null;
        }
    }

    public static string UrlOf(string reportUrl, long first, long second) =>
        $"{reportUrl}/pair?first={first}&second={second}";

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.ReadPairAsync(Scope, First, Second) is not { } view)
        {
            return NotFound();
        }

        View = view;
        return Page();
    }

    public async Task<IActionResult> OnPostAsync(string? mark, long upTo)
    {
        PairState? state = mark switch
        {
            "seen" => PairState.Seen,
            "cleared" => PairState.Cleared,
            _ => null,
        };
        if ((state is null && mark != "none") || !await marking.SetAsync(Scope, First, Second, state, upTo))
        {
            return NotFound();
        }

        // The audit log keeps this message, so it names no pupil.
        var pair = $"submissions {First} and {Second}";
        this.Confirm(
            state is { } set ? $"Marked {pair} as {SimilarityWords.Of(set)}." : $"Removed the mark from {pair}."
        );
        return LocalRedirect(UrlOf(ReportUrl, First, Second));
    }
}
