using System.Text;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>What <c>_ProgramFields</c> shows. Its fields' names start with the role.</summary>
/// <param name="Role">"checker", "generator" and so on.</param>
internal sealed record ProgramFields(ProgramsPage Page, string Role, JuryProgram? Program = null);

/// <summary>A tab where jury programs are uploaded.</summary>
internal abstract class ProgramsPage : DraftPage
{
    private static readonly ByteSize LargestFile = Bounds.JurySource;

    public IEnumerable<(string Value, string Words)> Languages =>
        Get<OfferedLanguages>().All.Select(language => (language.Id, language.Name));

    public IActionResult OnGet() => Page();

    public IActionResult OnGetFile(string? blob) =>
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
    public bool WasRefused(string field) => Error is not null && Form.ContainsKey(field);

    /// <summary>Saves an edit, unless it sets the problem's ways of judging at odds.</summary>
    protected Task<IActionResult> EditJudgingAsync(Func<Task<ProblemDefinition>> edit) =>
        EditAsync(async () =>
        {
            var edited = await edit();
            return JudgingRules.Errors(edited).Except(JudgingRules.Errors(Definition)).ToList() is { Count: > 0 } faults
                ? throw new BadInputException(string.Join(" ", faults))
                : edited;
        });

    protected Task<IActionResult> EditJudgingAsync(Func<ProblemDefinition, ProblemDefinition> edit) =>
        EditJudgingAsync(() => Task.FromResult(edit(Definition)));

    /// <summary>The name of the source that was chosen for a role, if one was.</summary>
    protected string? ChosenName(string role) =>
        Form.Files.GetFile($"{role}-source") is { } source ? Path.GetFileName(source.FileName) : null;

    /// <summary>
    /// The program that <c>_ProgramFields</c> sent. What was not uploaded again stays as it is in the old one.
    /// </summary>
    protected async Task<JuryProgram> ReadProgramAsync(string role, JuryProgram? old)
    {
        var source = Form.Files.GetFile($"{role}-source") is { } chosen ? await StoreAsync(chosen) : null;
        var first = source ?? old?.Files[0] ?? throw new BadInputException($"Choose the {role}'s source file.");
        var kept = (old?.Files.Skip(1) ?? []).Where(file => !Form[$"{role}-drop"].Contains(file.Name));
        var (languages, wanted) = (Get<OfferedLanguages>(), Field($"{role}-language"));
        var language =
            wanted != "" ? languages.Get(wanted).Id
            : old is not null && Path.GetExtension(first.Name) == Path.GetExtension(old.Files[0].Name) ? old.Language
            : languages.ForFile(first.Name)?.Id
                ?? throw new BadInputException(
                    $"The name {first.Name} does not tell the {role}'s language. Choose it, and choose the files again."
                );
        List<ProgramFile> files = [first, .. await StoreAllAsync($"{role}-beside"), .. kept];
        return new JuryProgram(
            source is null ? old!.Name : Path.GetFileNameWithoutExtension(first.Name),
            language,
            [.. files.DistinctBy(file => file.Name)]
        );
    }

    protected async Task<List<ProgramFile>> StoreAllAsync(string field)
    {
        List<ProgramFile> files = [];
        foreach (var file in Form.Files.GetFiles(field))
        {
            files.Add(await StoreAsync(file));
        }

        return files;
    }

    private async Task<ProgramFile> StoreAsync(IFormFile file)
    {
        var name = Path.GetFileName(file.FileName);
        await using var content = JudgingRules.IsFileName(name)
            ? file.OpenReadStream()
            : throw new BadInputException($"Rename '{name}'. {JudgingRules.FileNameRule}");
        return new ProgramFile(
            name,
            Get<BlobStore>().Add(Encoding.UTF8.GetBytes(await SourceCode.ReadAsync(content, name, LargestFile)))
        );
    }
}
