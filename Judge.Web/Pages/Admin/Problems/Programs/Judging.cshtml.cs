using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>How a submission is run, and which of the jury's programs judge it.</summary>
internal sealed class JudgingModel(ProblemFiles files, TestTexts texts, OfferedLanguages offered) : ProgramsPage
{
    public static readonly (string Value, string Words)[] CheckerProtocols =
    [
        ($"{Protocol.Testlib}", "testlib: input output answer"),
        ($"{Protocol.Icpc}", "ICPC: input answer feedback/ < output"),
        ($"{Protocol.Cms}", "CMS: input answer output"),
        ($"{Protocol.ExitCode}", "Exit code 0; your own arguments"),
        ($"{Protocol.TestlibCodes}", "testlib's codes; your own arguments"),
        ($"{Protocol.Peg}", "PEG; your own arguments"),
        ($"{Protocol.Lemon}", "Lemon: a file with the points"),
        ($"{Protocol.Syzoj}", "SYZOJ: prints a percentage"),
    ];

    public static readonly (string Value, string Words)[] InteractorProtocols =
    [
        ($"{Protocol.Testlib}", "testlib, then the checker"),
        ($"{Protocol.Icpc}", "ICPC: exit 42 or 43"),
        ($"{Protocol.Cms}", "CMS manager"),
        ($"{Protocol.ExitCode}", "Exit code 0; your own arguments"),
        ($"{Protocol.TestlibCodes}", "testlib's codes; your own arguments"),
    ];

    public static readonly (string Value, string Words)[] Pipes =
    [
        ("", "Standard input and output"),
        ("named", "Pipes that its arguments name"),
    ];

    public static readonly (string Value, string Words)[] Scales =
    [
        ($"{ScoreScale.Fraction}", "From 0 to 1"),
        ($"{ScoreScale.Percent}", "From 0 to 100"),
        ($"{ScoreScale.FractionOrPercent}", "From 0 to 1, or a percentage"),
        ($"{ScoreScale.Points}", "Out of the test's points"),
        ($"{ScoreScale.Ignored}", "Ignored, for ICPC's score files"),
    ];

    public bool IsTicked(string language) =>
        WasRefused("way") ? SentFields["languages"].Contains(language) : Definition.Languages.Contains(language);

    /// <summary>The samples whose transcripts the form shows. The others keep theirs.</summary>
    public Paged<TestCase> Samples =>
        field ??= (Paging.Parse(PageNumber) with { PageSize = Bounds.SamplesOnPage }).Slice([.. Definition.Samples]);

    public FileField TranscriptOf(TestCase sample) =>
        new(TranscriptField(sample), $"Transcript of sample {sample.Name}", texts.Read(sample.Transcript ?? ""));

    public Task<IActionResult> OnPostRunningAsync([FromForm] RunningForm form) =>
        EditJudgingAsync(problem => form.ApplyTo(problem, offered));

    public Task<IActionResult> OnPostCheckerAsync([FromForm] CheckerForm form) =>
        EditJudgingAsync(async () =>
        {
            var upload = await form.StoreProgramAsync(files, Definition.Checker.Program, form.Text);
            return Definition.SetChecker(
                new CheckerChoice
                {
                    Kind = CheckerKind.Uploaded,
                    Program = upload.ApplyTo(Definition.Checker.Program, "checker", offered),
                    Protocol = form.Protocol,
                    Arguments = ArgumentText.Split(form.Arguments),
                    Scale = form.Scale,
                },
                Draft.Published
            );
        });

    public Task<IActionResult> OnPostRemoveCheckerAsync() => EditJudgingAsync(problem => problem.SetChecker(new()));

    /// <param name="transcripts">The whole form, since each transcript's field is named after its sample.</param>
    public Task<IActionResult> OnPostInteractorAsync([FromForm] InteractorForm form, IFormCollection transcripts) =>
        EditJudgingAsync(async () =>
        {
            var upload = await form.StoreProgramAsync(files, Definition.Interactor?.Program, form.Text);
            var interactor = new Interactor(
                upload.ApplyTo(Definition.Interactor?.Program, "interactor", offered),
                form.Protocol
            )
            {
                Arguments = ArgumentText.Split(form.Arguments),
                Scale = form.Scale,
                NamesPipes = form.Pipes is not null,
            };
            var tests = Definition.Tests.Select(test =>
                test.IsSample ? texts.WithTranscript(test, transcripts[TranscriptField(test)]) : test
            );
            return Definition.SetInteractor(interactor) with { Tests = [.. tests] };
        });

    public Task<IActionResult> OnPostRemoveInteractorAsync() =>
        EditJudgingAsync(problem => problem.SetInteractor(null));

    public Task<IActionResult> OnPostPainterAsync([FromForm] PainterForm form) =>
        EditJudgingAsync(async () =>
        {
            var upload = await form.StoreProgramAsync(files, Definition.Painter, form.Text);
            return Definition with { Painter = upload.ApplyTo(Definition.Painter, "painter", offered) };
        });

    public Task<IActionResult> OnPostRemovePainterAsync() =>
        EditJudgingAsync(problem => problem with { Painter = null });

    public Task<IActionResult> OnPostScoringAsync([FromForm] ScoringForm form) =>
        EditJudgingAsync(problem => problem with { Objective = form.ToObjective(problem.Objective) });

    public Task<IActionResult> OnPostGraderAsync([FromForm] GraderForm form) =>
        EditJudgingAsync(async () =>
            Definition.SetGrader(await form.StoreAsync(files), form.SubmissionName?.Trim(), offered)
        );

    public Task<IActionResult> OnPostRemoveGraderAsync([FromForm] string? language) =>
        EditJudgingAsync(problem => problem.RemoveGrader(language));

    private static string TranscriptField(TestCase sample) => $"transcript-{sample.Name}";
}
