using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>What <c>_ProgramFields</c> shows. Its fields' names start with the role.</summary>
/// <param name="Role">"checker", "generator" and so on.</param>
internal sealed record ProgramFields(ProgramsPage Page, string Role, JuryProgram? Program = null);

/// <summary>A tab where jury programs are uploaded.</summary>
internal abstract class ProgramsPage : DraftPage
{
    public IEnumerable<(string Value, string Words)> Languages =>
        Get<OfferedLanguages>().All.Select(language => (language.Id, language.Name));

    public IActionResult OnGet() => Page();

    public IActionResult OnGetFile([FromQuery] string? blob) =>
        Definition
            .JuryPrograms.SelectMany(program => program.Files)
            .Concat(Definition.Linked.SelectMany(linked => linked.Files))
            .FirstOrDefault(file => file.Blob == blob)
            is { } found
            ? File(Get<BlobStore>().Open(found.Blob), "text/plain; charset=utf-8", Path.GetFileName(found.Name))
            : NotFound();

    public string NameOf(string language) => Get<OfferedLanguages>().Find(language)?.Name ?? language;

    /// <summary>
    /// Whether the form with this field has just been refused, so that its part of the page must be open.
    /// </summary>
    public bool WasRefused(string field) => Error is not null && SentFields.ContainsKey(field);

    /// <summary>Saves an edit, unless it makes the judging settings contradict each other.</summary>
    protected Task<IActionResult> EditJudgingAsync(Func<Task<ProblemDefinition>> edit) =>
        EditAsync(async () => (await edit()).RequireNoNewJudgingErrors(Definition));

    protected Task<IActionResult> EditJudgingAsync(Func<ProblemDefinition, ProblemDefinition> edit) =>
        EditJudgingAsync(() => Task.FromResult(edit(Definition)));
}
