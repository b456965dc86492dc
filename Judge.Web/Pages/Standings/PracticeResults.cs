using Judge.Core.Access;
using Judge.Core.Data;
using Judge.Core.Practice;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Standings;

/// <summary>A column of the practice table.</summary>
internal sealed record PracticeProblem(int Id, string Slug, ProblemDefinition Definition, RelativePoints Points)
{
    /// <summary>The groups that its score is broken down by: none, where one would only repeat the score.</summary>
    public IReadOnlyList<Group> Subtasks => Definition.Groups.Count > 1 ? Definition.Groups : [];
}

/// <summary>Loads what the practice table and profiles are computed from, as far as the viewer may know it.</summary>
internal sealed class PracticeResults(JudgeDb db, Visibility visibility, Definitions definitions)
{
    /// <summary>Only those that are open to all, so that an admin sees the same ranks as everyone.</summary>
    /// <param name="slug">Null for all.</param>
    public async Task<List<PracticeProblem>> ProblemsAsync(string? slug = null)
    {
        var open = new Visibility(db, Viewer.Anonymous).PracticeProblems;
        List<PracticeProblem> problems = [];
        foreach (var problem in await open.AsNoTracking().Where(row => slug == null || row.Slug == slug).OrderBy(row => row.Id).ToListAsync())
        {
            var definition = await definitions.OfAsync(problem);
            problems.Add(new PracticeProblem(problem.Id, problem.Slug, definition, await visibility.PointsAsync(problem.Id, definition)));
        }

        return problems;
    }

    public async Task<List<PracticeResult>> OnAsync(IReadOnlyList<PracticeProblem> problems)
    {
        var points = problems.ToDictionary(problem => problem.Id, problem => problem.Points);
        var ids = points.Keys.ToList();
        var rows = await visibility.Results.Where(row => ids.Contains(row.ProblemId))
            .Select(row => new { row.Id, row.UserId, row.ProblemId, row.SubmittedAt, row.Judging!.Verdict, row.Judging.Score, row.Judging.Objective }).ToListAsync();
        return rows.ConvertAll(row => new PracticeResult(row.Id, row.UserId, row.ProblemId, row.SubmittedAt, row.Verdict!.Value, points[row.ProblemId].Of(row.Score, row.Objective)));
    }
}
