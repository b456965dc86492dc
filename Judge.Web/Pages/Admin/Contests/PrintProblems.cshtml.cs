using Judge.App.Contests;
using Judge.App.Problems;
using Judge.Web.Pages.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>All of a contest's statements, each on a sheet of its own.</summary>
internal sealed class PrintProblemsModel(DefinitionCache definitions) : JuryPage
{
    public List<(string Label, StatementView Statement)> Problems { get; } = [];

    public async Task OnGetAsync([FromQuery] string? lang)
    {
        foreach (var entry in await ContestReader.ProblemsAsync(Visibility, View.Contest.Id))
        {
            var statement = new StatementView(entry.Problem.Slug, await definitions.OfAsync(entry.Problem), lang);
            Problems.Add((entry.Label, statement with { IsOnPaper = true }));
        }
    }
}
