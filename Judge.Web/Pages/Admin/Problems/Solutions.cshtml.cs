using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class SolutionsModel(OfferedLanguages languages, DraftJobs jobs) : DraftPage
{
    private static readonly ByteSize LargestSource = Bounds.JurySource;

    public static IEnumerable<(string Value, string Words)> Verdicts =>
        Enum.GetValues<Verdict>()
            .Except([Verdict.Invalid, Verdict.JE, Verdict.SK])
            .Select(verdict => ($"{verdict}", verdict.InWords()));

    /// <summary>The solution that the query's <c>name</c> opens for editing.</summary>
    public JurySolution? Open =>
        Definition.JurySolutions.FirstOrDefault(solution => solution.Name == Request.Query["name"]);

    public IEnumerable<(string Value, string Words)> Languages =>
        languages
            .All.Select(language => (language.Id, language.Name))
            .Prepend((Id: "", Name: "By the file's name"))
            .Append((Id: Open?.Language ?? "", Name: Open?.Language ?? ""))
            .DistinctBy(choice => choice.Id);

    public IActionResult OnGet() => Page();

    public IActionResult OnGetTable() =>
        Live("_SolutionTable", (_, draft) => Task.FromResult(draft), draft => !draft.IsBusy);

    public Task<IActionResult> OnPostAsync() =>
        EditAsync(async () => Definition.SetSolution(Open?.Name, await ReadAsync()), Draft.Url("solutions"));

    public Task<IActionResult> OnPostArrangeAsync() =>
        EditAsync(
            problem => problem.DeleteSolution(Field("delete")).MakeReference(Field("reference")),
            Draft.Url("solutions")
        );

    public Task<IActionResult> OnPostJudgeAsync() =>
        ActAsync(async () =>
        {
            DefinitionRules.Require(Definition);
            await jobs.StartAsync(Draft, DraftJobKind.Solutions);
            return Done(null);
        });

    private async Task<JurySolution> ReadAsync()
    {
        var file = Form.Files.GetFile("file");
        await using var content = file?.OpenReadStream();
        var source = content is null
            ? SourceCode.FromText(Form["source"], LargestSource)
            : await SourceCode.ReadAsync(content, file!.FileName, LargestSource);
        var name =
            Field("name") != ""
                ? Field("name")
                : file?.FileName
                    ?? TestCase.UniqueName(
                        "solution",
                        Definition.JurySolutions.Select(solution => solution.Name).ToHashSet()
                    );
        var language =
            Field("language") == ""
                ? (
                    languages.ForFile(file?.FileName ?? name)
                    ?? throw new BadInputException("Choose the solution's language.")
                ).Id
            : Field("language") == Open?.Language ? Field("language")
            : languages.Get(Field("language")).Id;
        var expected = new Expectation(
            Choice<Verdict>("verdict"),
            Field("score") == "" ? null : Number("score", "The expected score", 0, 1_000_000)
        );

        // An imported expectation may say more than the form can, and keeps that for as long as the form's part is
        // untouched.
        return Open is { } old
            ? old with
            {
                Name = name,
                Language = language,
                Source = source,
                Expected =
                    (old.Expected.Verdict, old.Expected.Score) == (expected.Verdict, expected.Score)
                        ? old.Expected
                        : expected,
            }
            : new JurySolution(name, language, source, expected);
    }
}
