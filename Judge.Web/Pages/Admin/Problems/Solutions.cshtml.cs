using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class SolutionsModel(OfferedLanguages languages, DraftJobs jobs) : DraftPage
{
    public static IEnumerable<(string Value, string Words)> Verdicts =>
        Enum.GetValues<Verdict>()
            .Except([Verdict.Invalid, Verdict.JE, Verdict.SK])
            .Select(verdict => ($"{verdict}", verdict.InWords()));

    [FromQuery(Name = "name")]
    public string? OpenName { get; set; }

    /// <summary>The solution that is open for editing, or null if the form adds one.</summary>
    public JurySolution? Open => Definition.FindSolution(OpenName);

    public IEnumerable<(string Value, string Words)> Languages =>
        languages
            .All.Select(language => (language.Id, language.Name))
            .Prepend((Id: "", Name: "By the file's name"))
            .Append((Id: Open?.Language ?? "", Name: Open?.Language ?? ""))
            .DistinctBy(choice => choice.Id);

    public IActionResult OnGet() => Page();

    public LiveFragment OnGetTable() =>
        Live("_SolutionTable", (_, draft) => Task.FromResult(draft), draft => !draft.IsBusy);

    public Task<IActionResult> OnPostAsync([FromForm] SolutionForm form) =>
        EditAsync(
            async () => Definition.SetSolution(Open?.Name, await form.ReadAsync(), languages),
            Draft.Url("solutions")
        );

    public Task<IActionResult> OnPostArrangeAsync([FromForm] string? delete, [FromForm] string? reference) =>
        EditAsync(
            problem => problem.DeleteSolution(delete ?? "").MakeReference(reference ?? ""),
            Draft.Url("solutions")
        );

    public Task<IActionResult> OnPostJudgeAsync() =>
        ActAsync(async () =>
        {
            DefinitionRules.Require(Definition);
            await jobs.StartAsync(Draft, DraftJobKind.Solutions);
            return Done(null);
        });
}
