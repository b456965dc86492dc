using Judge.App.Authoring;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>
/// The fields of every form that uploads a program. A page has several such forms, so each starts the names of its
/// fields with its program's role.
/// </summary>
/// <param name="Drop">The names of the program's current files to remove.</param>
internal abstract record ProgramForm(IFormFile? Source, IFormFile[]? Beside, string? Language, string[]? Drop = null)
{
    /// <summary>Stores a jury program. A file that was chosen wins over a typed source.</summary>
    /// <param name="old">The program that the form showed.</param>
    public async Task<ProgramUpload> StoreProgramAsync(
        ProblemFiles files,
        JuryProgram? old = null,
        string? typed = null
    )
    {
        var upload = await StoreAsync(files);
        var source = upload.Source ?? (old is null || typed is null ? null : files.StoreTyped(old, typed));
        return await files.InspectAsync(upload with { Source = source }, old);
    }

    public async Task<ProgramUpload> StoreAsync(ProblemFiles files)
    {
        var source = Source is null ? null : await StoreFileAsync(Source);
        List<ProgramFile> beside = [];
        foreach (var file in Beside ?? [])
        {
            beside.Add(await StoreFileAsync(file));
        }

        return new ProgramUpload(source, beside) { Language = Language, Removed = Drop ?? [] };

        async Task<ProgramFile> StoreFileAsync(IFormFile file)
        {
            await using var content = file.OpenReadStream();
            return await files.StoreProgramFileAsync(file.FileName, content);
        }
    }
}

internal sealed record CheckerForm(
    [FromForm(Name = "checker-source")] IFormFile? Source,
    [FromForm(Name = "checker-beside")] IFormFile[]? Beside,
    [FromForm(Name = "checker-language")] string? Language,
    [FromForm(Name = "checker-drop")] string[]? Drop,
    [FromForm(Name = "checker-text")] string? Text,
    [FromForm(Name = "checker-protocol"), BindRequired] Protocol Protocol,
    [FromForm(Name = "checker-arguments")] string? Arguments,
    [FromForm(Name = "checker-scale"), BindRequired] ScoreScale Scale
) : ProgramForm(Source, Beside, Language, Drop);

internal sealed record InteractorForm(
    [FromForm(Name = "interactor-source")] IFormFile? Source,
    [FromForm(Name = "interactor-beside")] IFormFile[]? Beside,
    [FromForm(Name = "interactor-language")] string? Language,
    [FromForm(Name = "interactor-drop")] string[]? Drop,
    [FromForm(Name = "interactor-text")] string? Text,
    [FromForm(Name = "interactor-protocol"), BindRequired] Protocol Protocol,
    [FromForm(Name = "interactor-arguments")] string? Arguments,
    [FromForm(Name = "interactor-scale"), BindRequired] ScoreScale Scale,
    [FromForm(Name = "pipes")] string? Pipes
) : ProgramForm(Source, Beside, Language, Drop);

internal sealed record PainterForm(
    [FromForm(Name = "painter-source")] IFormFile? Source,
    [FromForm(Name = "painter-beside")] IFormFile[]? Beside,
    [FromForm(Name = "painter-language")] string? Language,
    [FromForm(Name = "painter-drop")] string[]? Drop,
    [FromForm(Name = "painter-text")] string? Text
) : ProgramForm(Source, Beside, Language, Drop);

internal sealed record GraderForm(
    [FromForm(Name = "grader-source")] IFormFile? Source,
    [FromForm(Name = "grader-beside")] IFormFile[]? Beside,
    [FromForm(Name = "grader-language")] string? Language,
    [FromForm(Name = "submission-name")] string? SubmissionName
) : ProgramForm(Source, Beside, Language);

internal sealed record GeneratorForm(
    [FromForm(Name = "generator-source")] IFormFile? Source,
    [FromForm(Name = "generator-beside")] IFormFile[]? Beside,
    [FromForm(Name = "generator-language")] string? Language
) : ProgramForm(Source, Beside, Language);

internal sealed record ValidatorForm(
    [FromForm(Name = "validator-source")] IFormFile? Source,
    [FromForm(Name = "validator-beside")] IFormFile[]? Beside,
    [FromForm(Name = "validator-language")] string? Language,
    [FromForm(Name = "validator-protocol"), BindRequired] Protocol Protocol,
    [FromForm(Name = "validator-arguments")] string? Arguments
) : ProgramForm(Source, Beside, Language);
