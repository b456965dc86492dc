using Judge.App.Authoring;
using Judge.App.Seeds;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Web.Live;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>The programs that generate and validate inputs.</summary>
internal sealed class GeneratorsModel(ProblemFiles files, OfferedLanguages offered, Reseeding reseeding) : ProgramsPage
{
    public static readonly (string Value, string Words)[] Protocols =
    [
        ($"{Protocol.Testlib}", "Exit code 0, as in testlib"),
        ($"{Protocol.Icpc}", "Exit code 42, as in ICPC"),
    ];

    public ReseedView Reseed { get; private set; } = null!;

    public static string ArgumentsField(Group group) => $"arguments-{group.Name}";

    public LiveFragment OnGetReseed() =>
        Live(
            "_Reseed",
            (services, draft) => services.GetRequiredService<Reseeding>().ReadAsync(draft),
            view => !view.IsBusy
        );

    /// <summary>It acts on whatever is published, so it needs no check of the form's version.</summary>
    public Task<IActionResult> OnPostReseedAsync() =>
        ActAsync(async () =>
        {
            await reseeding.StartAsync(Draft.Problem.Id, AuthorId);
            return Done($"Started to reseed {Draft.Problem.Title}.", $"{Action()}#reseed");
        });

    public async Task<IActionResult> OnPostCancelReseedAsync()
    {
        await reseeding.CancelAsync(Draft.Problem.Id);
        return Done(null);
    }

    public Task<IActionResult> OnPostGeneratorAsync([FromForm] GeneratorForm form) =>
        EditJudgingAsync(async () => Definition.SetGenerator(await form.StoreProgramAsync(files), offered));

    public Task<IActionResult> OnPostRemoveGeneratorAsync([FromForm] string? name) =>
        EditJudgingAsync(problem => problem.RemoveGenerator(name));

    public Task<IActionResult> OnPostSmallCasesAsync([FromForm(Name = "small-cases")] string? command) =>
        EditJudgingAsync(problem => problem.SetSmallCases(command));

    public Task<IActionResult> OnPostTestsAsync([FromForm] string? commands, [FromForm] string[] groups) =>
        EditJudgingAsync(problem => problem.AddGeneratedTests(commands, groups));

    public Task<IActionResult> OnPostValidatorAsync([FromForm] ValidatorForm form) =>
        EditJudgingAsync(async () =>
            Definition.SetValidator(
                await form.StoreProgramAsync(files),
                form.Protocol,
                ArgumentText.Split(form.Arguments),
                offered
            )
        );

    public Task<IActionResult> OnPostRemoveValidatorAsync([FromForm] string? name) =>
        EditJudgingAsync(problem => problem.RemoveValidator(name));

    /// <param name="arguments">The whole form, since each field is named after its group.</param>
    public Task<IActionResult> OnPostGroupArgumentsAsync(IFormCollection arguments) =>
        EditJudgingAsync(problem =>
            problem.SetSharedValidatorArguments(group => arguments[ArgumentsField(group)].ToString())
        );

    protected override async Task LoadTabAsync() => Reseed = await reseeding.ReadAsync(Draft);
}
