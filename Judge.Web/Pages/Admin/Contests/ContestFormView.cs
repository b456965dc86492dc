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
    /// <summary>Whether results cannot be public, because the site keeps them private.</summary>
    public bool IsSitePrivate { get; private init; }

    /// <param name="contestId">0 for a new contest.</param>
    public static async Task<ContestFormView> LoadAsync(
        ContestForm form,
        Visibility visibility,
        ContestEditor editor,
        int contestId
    )
    {
        var choices = await ContestReader.ProblemChoicesAsync(visibility, contestId);
        Dictionary<string, ContestTerms> defaults = [];
        foreach (var problem in choices.Where(problem => form.Problems.Exists(row => row.Slug == problem.Slug)))
        {
            defaults[problem.Slug] = (await editor.FindProblemAsync(problem.Slug)).Defaults;
        }

        return new ContestFormView(form, choices, defaults) { IsSitePrivate = visibility.IsSitePrivate };
    }
}
