using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Core.Problems;
using Judge.Data.Entities;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>What the contest form needs to be rendered.</summary>
/// <param name="Choices">The problems that each row offers.</param>
/// <param name="Defaults">The default terms of the chosen problems, by slug.</param>
internal sealed record ContestFormView(
    ContestForm Form,
    IReadOnlyList<Problem> Choices,
    IReadOnlyDictionary<string, ContestTerms> Defaults
)
{
    public static async Task<ContestFormView> LoadAsync(ContestForm form, Visibility visibility, ContestEditor editor)
    {
        var choices = await ContestReader.ProblemChoicesAsync(visibility);
        Dictionary<string, ContestTerms> defaults = [];
        foreach (var problem in choices.Where(problem => form.Problems.Exists(row => row.Slug == problem.Slug)))
        {
            defaults[problem.Slug] = (await editor.FindProblemAsync(problem.Slug)).Defaults;
        }

        return new ContestFormView(form, choices, defaults);
    }
}
