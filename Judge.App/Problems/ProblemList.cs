using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Problems;

/// <param name="Tags">Empty while a contest withholds help on the problem, since a tag is a hint.</param>
public sealed record ListedProblem(Problem Problem, ProblemDefinition Definition, IReadOnlyList<string> Tags)
{
    internal bool Mentions(string word) =>
        Tags.Concat([Problem.Slug, Problem.Title, Definition.Origin])
            .Any(text => text.Contains(word, StringComparison.OrdinalIgnoreCase));
}

/// <param name="Tags">Each tag of the problems that match the search words, with how many of them have it.</param>
/// <param name="Best">The viewer's best points on the problems of this page, by problem id.</param>
/// <param name="Readiness">Of all practice problems, whether they match or not.</param>
public sealed record ProblemSearchResult(
    Paged<ListedProblem> Rows,
    IReadOnlyList<KeyValuePair<string, int>> Tags,
    IReadOnlyDictionary<int, double?> Best,
    TestProgress Readiness
);

public sealed record ProblemTitle(string Slug, string Title);

/// <summary>Lists the problems that the viewer may see.</summary>
public sealed class ProblemList(Visibility visibility, DefinitionCache definitions, BlobStore blobs)
{
    /// <summary>The practice problems that mention every word of the search and have the tag.</summary>
    public async Task<ProblemSearchResult> SearchAsync(string? search, string? tag, Paging paging)
    {
        var all = await ListAsync(visibility.PracticeProblems.OrderBy(problem => problem.Id));
        var words = (search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var found = all.FindAll(row => words.All(row.Mentions));
        var page = paging.Slice(found.FindAll(row => tag is null || row.Tags.Contains(tag)));
        return new ProblemSearchResult(
            page,
            [
                .. found
                    .SelectMany(row => row.Tags)
                    .CountBy(name => name)
                    .OrderBy(count => count.Key, StringComparer.OrdinalIgnoreCase),
            ],
            await BestAsync(page.Items),
            TestProgress.Of(all.Select(row => row.Definition), blobs)
        );
    }

    /// <summary>All that the viewer may read, which includes the problems of running contests.</summary>
    public async Task<Paged<ListedProblem>> ReadableAsync(Paging paging) =>
        paging.Of(
            await ListAsync(
                visibility.Problems.OrderBy(problem => problem.Id).Skip(paging.Skipped).Take(paging.PageSize)
            ),
            await visibility.Problems.CountAsync()
        );

    /// <summary>Of all that the viewer may read, in the order of their titles.</summary>
    public Task<List<ProblemTitle>> TitlesAsync() =>
        TitlesOfAsync(visibility.Problems.OrderBy(problem => problem.Title));

    /// <summary>Of the practice problems, the oldest first.</summary>
    public Task<List<ProblemTitle>> PracticeTitlesAsync() =>
        TitlesOfAsync(visibility.PracticeProblems.OrderBy(problem => problem.Id));

    /// <param name="problemId">Null for all practice problems.</param>
    public async Task<TestProgress> ReadinessAsync(int? problemId = null)
    {
        var chosen = problemId is null
            ? visibility.PracticeProblems
            : visibility.Problems.Where(problem => problem.Id == problemId);
        List<ProblemDefinition> problems = [];
        foreach (var problem in await chosen.AsNoTracking().ToListAsync())
        {
            problems.Add(await definitions.OfAsync(problem));
        }

        return TestProgress.Of(problems, blobs);
    }

    private static Task<List<ProblemTitle>> TitlesOfAsync(IQueryable<Problem> problems) =>
        problems.Select(problem => new ProblemTitle(problem.Slug, problem.Title)).ToListAsync();

    private async Task<List<ListedProblem>> ListAsync(IQueryable<Problem> problems)
    {
        var withHelp = await visibility.Editorials.Select(problem => problem.Id).ToHashSetAsync();
        List<ListedProblem> listed = [];
        foreach (var problem in await problems.AsNoTracking().ToListAsync())
        {
            var definition = await definitions.OfAsync(problem);
            listed.Add(new ListedProblem(problem, definition, withHelp.Contains(problem.Id) ? definition.Tags : []));
        }

        return listed;
    }

    private async Task<Dictionary<int, double?>> BestAsync(IEnumerable<ListedProblem> problems)
    {
        Dictionary<int, double?> best = [];
        if (visibility.Viewer.UserId is not { } userId)
        {
            return best;
        }

        var own = await visibility
            .Results.Where(row => row.UserId == userId)
            .Select(row => new
            {
                row.ProblemId,
                row.Judging!.Score,
                row.Judging.Objective,
            })
            .Distinct()
            .ToListAsync();
        var byProblem = own.ToLookup(result => result.ProblemId);
        foreach (var (problem, definition, _) in problems.Where(row => byProblem.Contains(row.Problem.Id)))
        {
            var points = await visibility.PointsAsync(problem.Id, definition);
            best[problem.Id] = byProblem[problem.Id].Max(result => points.Of(result.Score, result.Objective));
        }

        return best;
    }
}
