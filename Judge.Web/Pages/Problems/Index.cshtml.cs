using System.Diagnostics.CodeAnalysis;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Problems;

[AllowAnonymous]
internal sealed class IndexModel(Visibility visibility, DefinitionCache definitions, BlobStore blobs) : PageModel
{
    [FromQuery(Name = "q")]
    public string? Search { get; set; }

    [FromQuery(Name = "tag")]
    public string? Tag { get; set; }

    public Paged<Row> Rows { get; private set; } = null!;

    /// <summary>The reader's best points, by problem id.</summary>
    public Dictionary<int, double?> Best { get; } = [];

    public List<KeyValuePair<string, int>> Tags { get; private set; } = [];

    public TestProgress Readiness { get; private set; } = null!;

    public static string ScoringOf(ProblemDefinition problem) =>
        problem switch
        {
            { Objective: not null } => "Optimisation",
            { Groups.Count: > 1 } => $"{problem.Groups.Count} subtasks",
            { Groups: [{ Rule: GroupRule.Share }] } => "By test",
            _ => "All or nothing",
        };

    public async Task OnGetAsync()
    {
        // A tag is a hint, so a contest withholds it as it does the editorial.
        var withHelp = await visibility.Editorials.Select(problem => problem.Id).ToHashSetAsync();
        List<Row> all = [];
        foreach (
            var problem in await visibility.PracticeProblems.AsNoTracking().OrderBy(problem => problem.Id).ToListAsync()
        )
        {
            var definition = await definitions.OfAsync(problem);
            all.Add(new Row(problem, definition, withHelp.Contains(problem.Id) ? definition.Tags : []));
        }

        var words = (Search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var found = all.Where(row => words.All(row.Mentions)).ToList();
        var chosen = found.Where(row => Tag is null || row.Tags.Contains(Tag)).ToList();
        Tags =
        [
            .. found
                .SelectMany(row => row.Tags)
                .CountBy(tag => tag)
                .OrderBy(tag => tag.Key, StringComparer.OrdinalIgnoreCase),
        ];
        Rows = Paging.Parse(Request.Query["page"]).Slice(chosen);
        Readiness = TestProgress.Of(all.Select(row => row.Definition), blobs);
        if (visibility.Viewer.UserId is { } userId)
        {
            await ReadBestAsync(userId);
        }
    }

    [SuppressMessage("Performance", "CA1822", Justification = "Razor Pages does not find a static handler.")]
    public IActionResult OnGetLive() => TestProgress.Live(visible => visible.PracticeProblems);

    private async Task ReadBestAsync(int userId)
    {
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
        foreach (var (problem, definition, _) in Rows.Items.Where(row => byProblem.Contains(row.Problem.Id)))
        {
            var points = await visibility.PointsAsync(problem.Id, definition);
            Best[problem.Id] = byProblem[problem.Id].Max(result => points.Of(result.Score, result.Objective));
        }
    }

    internal sealed record Row(Problem Problem, ProblemDefinition Definition, IReadOnlyList<string> Tags)
    {
        public bool Mentions(string word) =>
            Tags.Concat([Problem.Slug, Problem.Title, Definition.Origin])
                .Any(text => text.Contains(word, StringComparison.OrdinalIgnoreCase));
    }
}
