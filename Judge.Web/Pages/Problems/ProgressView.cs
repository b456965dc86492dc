using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Web.Tables;

namespace Judge.Web.Pages.Problems;

/// <summary>The viewer's submissions to a scored problem, for the partial view <c>_Progress</c>.</summary>
/// <param name="Rows">The newest first.</param>
internal sealed record ProgressView(ProblemDefinition Problem, Paged<SubmissionRow> Rows)
{
    /// <summary>The submission that a final ranking would judge, where there is one.</summary>
    public long? Pick { get; init; }

    /// <summary>Whether the rows have buttons that choose one for it.</summary>
    public bool MayChoose { get; init; }

    /// <summary>Null until a submission has points.</summary>
    public LineChart? Chart
    {
        get
        {
            List<ChartPoint> each =
            [
                .. Rows
                    .Items.Reverse()
                    .Where(row => row.Score is not null && row.Verdict is not (Verdict.CE or Verdict.JE))
                    .Select(row => new ChartPoint(row.SubmittedAt.ToUnixTimeSeconds(), row.Score!.Value)),
            ];
            if (each.Count == 0)
            {
                return null;
            }

            var best = 0.0;
            var span = Math.Max(60, each[^1].X - each[0].X);
            return LineChart.OverTime(
                $"Your points over time, at best {Format.Points(each.Max(point => point.Y))}",
                [
                    new("Each submission", each),
                    new("Best so far", each.ConvertAll(point => point with { Y = best = Math.Max(best, point.Y) })),
                ],
                each[0].X - (span / 20),
                each[^1].X + (span / 10)
            );
        }
    }
}
