using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Standings;

/// <summary>An accepted submission, with its time and memory as exact as the viewer may know them.</summary>
public sealed record AcceptedSolution(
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

/// <param name="Best">
/// Each user's best solution: by raw value on a scored problem, and else by time, then memory.
/// </param>
public sealed record ProblemStatistics(
    string Slug,
    ProblemDefinition Problem,
    int Tried,
    int Solved,
    IReadOnlyList<(Verdict Verdict, int Count)> Verdicts,
    IReadOnlyList<AcceptedSolution> Accepted,
    Paged<(int Rank, AcceptedSolution Item)> Best
)
{
    /// <summary>The language that it is narrowed to, or null for all.</summary>
    public string? Language { get; init; }
}

/// <summary>Reads a problem's verdict counts and best solutions.</summary>
public sealed class StatisticsReader(Visibility visibility, ProblemReader problems)
{
    /// <param name="language">Null for all.</param>
    /// <returns>Null when the viewer may not see the problem.</returns>
    public async Task<ProblemStatistics?> ReadAsync(string slug, string? language, Paging paging)
    {
        if (await problems.FindAsync(slug) is not var (problem, definition))
        {
            return null;
        }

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
            solutions,
            paging.Slice(best)
        )
        {
            Language = string.IsNullOrEmpty(language) ? null : language,
        };

        // A smaller merit ranks higher. It uses the rounded time and memory, or the order would reveal the exact ones.
        (double, long) MeritOf(AcceptedSolution solution) =>
            definition.Objective is { } objective
                ? (
                    solution.Objective is { } value
                        ? Ranks.MostFirst(objective.Better == Better.Higher ? value : -value)
                        : double.MaxValue,
                    0
                )
                : (solution.CpuMs, solution.MemoryKb);
    }

    // Only results on the current tests compare with each other. The others are listed again once they are rejudged.
    private async Task<List<AcceptedSolution>> SolutionsAsync(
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
        return rows.ConvertAll(row => new AcceptedSolution(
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
}
