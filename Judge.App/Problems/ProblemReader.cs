using Judge.App.Permissions;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Problems;

/// <param name="Definition">The current revision's. It holds the hidden tests too.</param>
public sealed record PublishedProblem(Problem Problem, ProblemDefinition Definition);

/// <summary>Reads one problem as the viewer may see it.</summary>
public sealed class ProblemReader(Visibility visibility, DefinitionCache definitions)
{
    /// <summary>Null when the problem is hidden from the viewer or does not exist.</summary>
    public Task<PublishedProblem?> FindAsync(string? slug) => FindAsync(visibility, slug);

    /// <summary>The same for another viewer, such as one who signed in during this request.</summary>
    public async Task<PublishedProblem?> FindAsync(Visibility reader, string? slug) =>
        await reader.Problems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug) is { } problem
            ? new PublishedProblem(problem, await definitions.OfAsync(problem))
            : null;

    /// <summary>False while a contest withholds the problem's editorial and tags from the viewer.</summary>
    public Task<bool> MayHaveHelpAsync(int problemId) =>
        visibility.Editorials.AnyAsync(problem => problem.Id == problemId);

    /// <summary>
    /// The slug of the contest that the viewer must submit through: one that they compete in, or else the one that
    /// opens the problem to them. Null when they can submit for practice.
    /// </summary>
    public async Task<string?> ContestToSubmitInAsync(int problemId)
    {
        var isPractice = await visibility.PracticeProblems.AnyAsync(problem => problem.Id == problemId);
        return await LatestAsync(visibility.Competing)
            ?? (isPractice ? null : await LatestAsync(visibility.ContestProblems));

        Task<string?> LatestAsync(IQueryable<ContestProblem> entries) =>
            entries
                .Where(entry => entry.ProblemId == problemId)
                .OrderByDescending(entry => entry.Contest.ClosesAt)
                .Select(entry => entry.Contest.Slug)
                .FirstOrDefaultAsync();
    }
}
