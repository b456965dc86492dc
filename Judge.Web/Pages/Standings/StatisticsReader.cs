using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;
using Judge.Web.Pages.Submissions;
using Judge.Web.Tables;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Standings;

/// <summary>An accepted submission, with its time and memory as exact as the viewer may know them.</summary>
internal sealed record Solution(
    long Id,
    string User,
    bool IsOwn,
    string Language,
    DateTimeOffset SubmittedAt,
    double Points,
    double? Objective,
    long CpuMs,
    long MemoryKb
);

internal sealed record Bar(string Label, int Count);

/// <param name="Best">
/// Each user's best solution: by raw value on a scored problem, and else by time, then memory.
/// </param>
internal sealed record ProblemStatistics(
    string Slug,
    ProblemDefinition Problem,
    int Tried,
    int Solved,
    IReadOnlyList<(Verdict Verdict, int Count)> Verdicts,
    IReadOnlyList<Bar> Times,
    IReadOnlyList<Bar> Memories,
    Paged<(int Rank, Solution Item)> Best
);

internal sealed class StatisticsReader(Visibility visibility, DefinitionCache definitions)
{
    /// <param name="language">Null for all.</param>
    /// <returns>Null when the viewer may not see the problem.</returns>
    public async Task<ProblemStatistics?> ReadAsync(string slug, string? language, Paging paging)
    {
        if (await visibility.Problems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug) is not { } problem)
        {
            return null;
        }

        var definition = await definitions.OfAsync(problem);
        var results = visibility.Results.Where(row =>
            row.ProblemId == problem.Id
            && row.Judging!.Verdict != Verdict.JE
            && (string.IsNullOrEmpty(language) || row.Language == language)
        );
        var verdicts = await results
            .GroupBy(row => row.Judging!.Verdict)
            .Select(group => new { group.Key, Count = group.Count() })
            .OrderBy(group => group.Key)
            .ToListAsync();
        var tried = await results.Select(row => row.UserId).Distinct().CountAsync();
        var solutions = await SolutionsAsync(results, problem.Id, definition);
        var best = Ranks.Assign(
            solutions
                .GroupBy(solution => solution.User, (_, own) => own.MinBy(MeritOf)!)
                .OrderBy(solution => solution.Id),
            MeritOf
        );
        return new ProblemStatistics(
            slug,
            definition,
            tried,
            best.Count,
            verdicts.ConvertAll(group => (group.Key!.Value, group.Count)),
            Spread(solutions.ConvertAll(solution => solution.CpuMs), 10, bound => Shown.Time(bound)),
            Spread(solutions.ConvertAll(solution => solution.MemoryKb), 1024, bound => Shown.Memory(bound)),
            paging.Slice(best)
        );

        // The least is the best. Rounded figures decide, or the order would give away the exact ones.
        (double, long) MeritOf(Solution solution) =>
            definition.Objective is { } objective
                ? (
                    solution.Objective is { } value
                        ? Ranks.MostFirst(objective.Better == Better.Higher ? value : -value)
                        : double.MaxValue,
                    0
                )
                : (solution.CpuMs, solution.MemoryKb);
    }

    // Only results on the current tests compare with each other. The rest come back when their rejudge is done.
    private async Task<List<Solution>> SolutionsAsync(
        IQueryable<Data.Entities.Submission> results,
        int problemId,
        ProblemDefinition definition
    )
    {
        var viewer = visibility.Viewer;
        var points = await visibility.PointsAsync(problemId, definition);
        var rows = await results
            .Where(row =>
                row.Judging!.Verdict == Verdict.AC
                && row.Judging.Revision.JudgingKey == row.Problem.Revision!.JudgingKey
            )
            .OrderBy(row => row.Id)
            .Select(row => new
            {
                row.Id,
                row.UserId,
                row.User.UserName,
                row.Language,
                row.SubmittedAt,
                row.Judging!.Score,
                row.Judging.Objective,
                row.Judging.Cpu,
                row.Judging.Memory,
            })
            .ToListAsync();
        return rows.ConvertAll(row => new Solution(
            row.Id,
            row.UserName!,
            row.UserId == viewer.UserId,
            row.Language,
            row.SubmittedAt,
            points.Of(row.Score, row.Objective),
            row.Objective,
            (long)(viewer.CanReadAllSubmissions ? row.Cpu : Coarse.Time(row.Cpu)).TotalMilliseconds,
            (viewer.CanReadAllSubmissions ? row.Memory : Coarse.Memory(row.Memory)).Kilobytes
        ));
    }

    /// <summary>Counts by round upper bounds, from the first that holds a value to the last.</summary>
    private static List<Bar> Spread(List<long> values, long leastBound, Func<long, string> describe)
    {
        var counts = values
            .CountBy(value => RoundNumbers.From(leastBound).First(bound => value <= bound))
            .ToDictionary();
        var (first, last) = (counts.Keys.DefaultIfEmpty().Min(), counts.Keys.DefaultIfEmpty().Max());
        var bounds = RoundNumbers.From(leastBound).SkipWhile(bound => bound < first).TakeWhile(bound => bound <= last);
        return [.. bounds.Select(bound => new Bar($"≤ {describe((long)bound)}", counts.GetValueOrDefault(bound)))];
    }
}
