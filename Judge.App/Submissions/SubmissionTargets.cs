using Judge.App.Permissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>The contests and contest problems that the viewer can submit to, as submit clients ask for them.</summary>
public sealed class SubmissionTargets(JudgeDb db, Visibility visibility, TimeProvider clock)
{
    /// <summary>Those that the viewer competes in now, and the running ones that are open to all.</summary>
    public Task<List<Contest>> ContestsAsync()
    {
        var (now, competing) = (clock.GetUtcNow(), visibility.Competing.Select(entry => entry.ContestId));
        return db
            .Contests.AsNoTracking()
            .Where(row => competing.Contains(row.Id) || (row.IsOpen && row.Start <= now && now < row.End))
            .OrderBy(row => row.Id)
            .ToListAsync();
    }

    /// <summary>The readable problems of a contest in its order, each with its problem and contest loaded.</summary>
    /// <param name="contest">A slug, or null for all the contests that the viewer competes in.</param>
    public Task<List<ContestProblem>> ProblemsAsync(string? contest)
    {
        var readable = visibility.Problems;
        var entries = contest is null
            ? visibility.Competing
            : visibility.ContestProblems.Where(entry => entry.Contest.Slug == contest);
        return entries
            .Where(entry => readable.Any(row => row.Id == entry.ProblemId))
            .OrderBy(entry => entry.Position)
            .AsNoTracking()
            .Include(entry => entry.Problem)
            .Include(entry => entry.Contest)
            .ToListAsync();
    }

    /// <summary>
    /// Those of <see cref="ProblemsAsync"/> that have the name as their slug, or else as their label.
    /// </summary>
    public async Task<List<ContestProblem>> MatchAsync(string? name, string? contest)
    {
        var candidates = await ProblemsAsync(contest);
        return candidates.FindAll(entry => entry.Problem.Slug == name) is { Count: > 0 } bySlug
            ? bySlug
            : candidates.FindAll(entry => entry.Label.Equals(name, StringComparison.OrdinalIgnoreCase));
    }
}
