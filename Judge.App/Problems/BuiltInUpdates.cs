using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Problems;

/// <summary>This release's built-in problems.</summary>
/// <param name="Find">Gives null for any other slug.</param>
public sealed record ShippedProblems(Func<string, ProblemDefinition?> Find);

/// <summary>A newer version of a built-in problem that waits for the jury.</summary>
/// <param name="Contests">The titles of the contests whose standings it could change.</param>
public sealed record HeldUpdate(string Slug, ProblemDefinition Definition, IReadOnlyList<string> Contests);

/// <summary>
/// Decides when an upgrade may change a built-in problem. It may not by itself if that could change the standings of a
/// contest that has begun.
/// </summary>
public sealed class BuiltInUpdates(JudgeDb db, ShippedProblems shipped, DefinitionCache definitions, TimeProvider clock)
{
    public const string Note = "Updated with the judge.";

    /// <summary>The titles of the contests that stand in the way of a change.</summary>
    public async Task<List<string>> HoldersAsync(int problemId, ProblemDefinition current, ProblemDefinition next) =>
        next.RejudgeAfter(current) == RejudgeScope.None ? [] : await BegunAsync(problemId);

    /// <summary>Null unless the problem is built in, nobody has edited it, and its update waits.</summary>
    public async Task<HeldUpdate?> FindAsync(string slug)
    {
        var problem = await db
            .Problems.AsNoTracking()
            .SingleOrDefaultAsync(row =>
                row.Slug == slug
                && row.RevisionId != null
                && row.Revision!.AuthorId == null
                && !row.Revision.HasSecretSeeds
            );
        return
            problem is not null
            && await BegunAsync(problem.Id) is [_, ..] contests
            && await definitions.OfAsync(problem) is var current
            && current.BuiltIn == slug
            && shipped.Find(slug) is { } next
            && next.RejudgeAfter(current) != RejudgeScope.None
            ? new HeldUpdate(slug, next, contests)
            : null;
    }

    public async Task<List<HeldUpdate>> OfAsync(Contest contest)
    {
        List<HeldUpdate> held = [];
        foreach (
            var slug in await db
                .ContestProblems.Where(row => row.ContestId == contest.Id)
                .OrderBy(row => row.Position)
                .Select(row => row.Problem.Slug)
                .ToListAsync()
        )
        {
            held.AddRange(await FindAsync(slug) is { } update ? [update] : []);
        }

        return held;
    }

    /// <summary>
    /// A contest that is over, and in which nobody sent the problem, has no standing that could change.
    /// </summary>
    private Task<List<string>> BegunAsync(int problemId)
    {
        var now = clock.GetUtcNow();
        return db
            .ContestProblems.Where(row =>
                row.ProblemId == problemId
                && row.Contest.Start <= now
                && (
                    row.Contest.ClosesAt > now
                    || db.Submissions.Any(sent => sent.ContestId == row.ContestId && sent.ProblemId == problemId)
                )
            )
            .OrderBy(row => row.ContestId)
            .Select(row => row.Contest.Title)
            .ToListAsync();
    }
}
