using System.Text;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems.Programs;

internal enum Way
{
    Streams,
    Files,
    Outputs,
}

/// <summary>How a submission is run, and which of the jury's programs decide on it.</summary>
internal sealed class JudgingModel(BlobStore blobs, OfferedLanguages offered) : ProgramsPage
{
    public static readonly (string Value, string Words)[] Ways =
    [
        ($"{Way.Streams}", "A program, with standard streams"),
        ($"{Way.Files}", "A program, with named files"),
        ($"{Way.Outputs}", "Outputs, for public inputs"),
    ];

    public static readonly (string Value, string Words)[] CheckerProtocols =
    [
        ($"{Protocol.Testlib}", "testlib: input output answer"),
        ($"{Protocol.Icpc}", "ICPC: input answer feedback/ < output"),
        ($"{Protocol.Cms}", "CMS: input answer output"),
    ];

    public static readonly (string Value, string Words)[] InteractorProtocols =
    [
        ($"{Protocol.Testlib}", "testlib, then the checker"),
        ($"{Protocol.Icpc}", "ICPC: exit 42 or 43"),
        ($"{Protocol.Cms}", "CMS manager"),
    ];

    public static readonly (string Value, string Words)[] Pipes =
    [
        ("", "Standard input and output"),
        ("named", "Pipes that its arguments name"),
    ];

    private static readonly (Objective Objective, string Words)[] Objectives =
    [
        (new(Better.Higher, ObjectivePoints.Relative, ""), "A raw value, relative to the highest"),
        (new(Better.Lower, ObjectivePoints.Relative, ""), "A raw value, relative to the lowest"),
        (new(Better.Higher, ObjectivePoints.Fraction, ""), "A raw value from 0 to 1, as a part of the points"),
    ];

    public static IEnumerable<(string Value, string Words)> Scorings =>
        Objectives.Select(one => (ValueOf(one.Objective), one.Words)).Prepend(("", "Verdicts and partial credit"));

    public static IEnumerable<(string Value, string Words)> Scales =>
        Enum.GetValues<ScoreScale>()
            .Select(scale =>
                (
                    $"{scale}",
                    scale switch
                    {
                        ScoreScale.Fraction => "From 0 to 1",
                        ScoreScale.Percent => "From 0 to 100",
                        ScoreScale.Points => "Out of the test's points",
                        _ => "Ignored, for ICPC's score files",
                    }
                )
            );

    public Way Way =>
        Definition.OutputOnly ? Way.Outputs
        : (Definition.InputFile ?? Definition.OutputFile) is null ? Way.Streams
        : Way.Files;

    public static string ValueOf(Objective? objective) =>
        objective is null ? ""
        : objective.Points == ObjectivePoints.Relative ? $"{objective.Better}"
        : $"{objective.Points}";

    public bool IsTicked(string language) =>
        WasRefused("way") ? Form["languages"].Contains(language) : Definition.Languages.Contains(language);

    public TestFile TranscriptOf(TestCase sample) =>
        TestFile.Read(
            blobs,
            $"transcript-{sample.Name}",
            $"Transcript of sample {sample.Name}",
            sample.Transcript ?? ""
        );

    public Task<IActionResult> OnPostRunningAsync() =>
        EditJudgingAsync(problem =>
            problem with
            {
                OutputOnly = Choice<Way>("way") == Way.Outputs,
                InputFile = Choice<Way>("way") == Way.Files ? OrNull("input-file") : null,
                OutputFile = Choice<Way>("way") == Way.Files ? OrNull("output-file") : null,
                Passes = Number("passes", "The number of passes", 1, 100) is var passes and >= 2 ? (int)passes : null,
                Limits = problem.Limits with
                {
                    JuryTime = TimeSpan.FromSeconds(
                        Number(
                            "jury-time",
                            "The time limit of the jury's programs",
                            1,
                            600,
                            problem.Limits.JuryTime.TotalSeconds
                        )
                    ),
                },

                // One that is not installed here has no box, and stays.
                Languages =
                [
                    .. problem
                        .Languages.Where(id => offered.Find(id) is null || Form["languages"].Contains(id))
                        .Union(Form["languages"].Select(id => offered.Get(id).Id)),
                ],
            }
        );

    public Task<IActionResult> OnPostCheckerAsync() =>
        EditJudgingAsync(async () =>
            Rescored(
                Definition with
                {
                    Checker = new CheckerChoice
                    {
                        Kind = CheckerKind.Uploaded,
                        Program = await ReadProgramAsync("checker", Definition.Checker.Program),
                        Protocol = Choice<Protocol>("checker-protocol"),
                        Arguments = CommandWords.Split(Field("checker-arguments")),
                        Scale = Choice<ScoreScale>("checker-scale"),
                    },
                    Tests =
                    [
                        .. Definition.Tests.Select(test =>
                            test with
                            {
                                Comparison = Definition.Checker.Program is null ? null : test.Comparison,
                            }
                        ),
                    ],
                }
            )
        );

    public Task<IActionResult> OnPostRemoveCheckerAsync() =>
        EditJudgingAsync(problem => Rescored(problem with { Checker = new() }));

    public Task<IActionResult> OnPostInteractorAsync() =>
        EditJudgingAsync(async () =>
            Rescored(
                Definition with
                {
                    Interactor = new Interactor(
                        await ReadProgramAsync("interactor", Definition.Interactor?.Program),
                        Choice<Protocol>("interactor-protocol")
                    )
                    {
                        Arguments = CommandWords.Split(Field("interactor-arguments")),
                        Scale = Choice<ScoreScale>("interactor-scale"),
                        NamesPipes = Field("pipes") != "",
                        WritesFirstPipe =
                            Definition.Interactor is { WritesFirstPipe: true }
                            && Choice<Protocol>("interactor-protocol") == Protocol.Cms,
                    },
                    Tests = [.. Definition.Tests.Select(test => test.IsSample ? WithTranscript(test) : test)],
                }
            )
        );

    public Task<IActionResult> OnPostRemoveInteractorAsync() =>
        EditJudgingAsync(problem => Rescored(problem with { Interactor = null }));

    public Task<IActionResult> OnPostScoringAsync() =>
        EditJudgingAsync(problem =>
            problem with
            {
                Objective =
                    Field("scoring") == ""
                        ? null
                        : (
                            Array.Find(Objectives, one => ValueOf(one.Objective) == Field("scoring")).Objective
                            ?? throw new BadInputException("Choose how points are given.")
                        ) with
                        {
                            Label = OrNull("label") ?? "value",
                            Reference =
                                Field("record") == ""
                                    ? null
                                    : Number("record", "The jury's value", -1e18, 1e18, problem.Objective?.Reference),
                        },
            }
        );

    public Task<IActionResult> OnPostGraderAsync() =>
        EditJudgingAsync(async () =>
        {
            var (entry, beside) = (await StoreAllAsync("grader-source"), await StoreAllAsync("grader-beside"));
            List<ProgramFile> files = [.. entry.Concat(beside).DistinctBy(file => file.Name)];
            var language =
                files.Count == 0 ? throw new BadInputException("Choose the grader's files.")
                : Field("grader-language") != "" ? offered.Get(Field("grader-language"))
                : files.Select(file => offered.ForFile(file.Name)).OfType<Language>().FirstOrDefault()
                    ?? throw new BadInputException("Choose the grader's language, and its files again.");
            var linked = new LinkedFiles(language.Id, files)
            {
                Entry = entry.FirstOrDefault()?.Name,
                SubmissionName = OrNull("submission-name"),
            };
            return Definition with
            {
                Linked = [.. Definition.Linked.Where(other => other.Language != language.Id), linked],
            };
        });

    public Task<IActionResult> OnPostRemoveGraderAsync() =>
        EditJudgingAsync(problem =>
            problem with
            {
                Linked = [.. problem.Linked.Where(linked => linked.Language != Field("language"))],
            }
        );

    private string? OrNull(string field) => Field(field) is { Length: > 0 } text ? text : null;

    /// <summary>
    /// Raw values and passes come from a jury program. They go with the last one, and the jury's value is void under
    /// another.
    /// </summary>
    private ProblemDefinition Rescored(ProblemDefinition edited) =>
        edited is { Interactor: null, Checker.Kind: not (CheckerKind.Uploaded or CheckerKind.BuiltIn) }
            ? edited with
            {
                Objective = null,
                Passes = null,
            }
        : edited.Objective is { } objective && edited.JudgingKey() != Definition.JudgingKey()
            ? edited with
            {
                Objective = objective with { Reference = null },
            }
        : edited;

    private TestCase WithTranscript(TestCase sample)
    {
        var file = TranscriptOf(sample);
        if (!Form.TryGetValue(file.Field, out var sent) || TextFile.Normalise(sent.ToString()) == file.Text)
        {
            return sample;
        }

        var lines = TextFile.Normalise(sent.ToString()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return Array.Find(lines, line => line[0] is not ('<' or '>') && line != "---") is { } odd
            ? throw new BadInputException(
                $"Start each line of a transcript with < or >. In sample {sample.Name}, '{odd}' has neither."
            )
            : sample with
            {
                Transcript =
                    lines.Length == 0 ? null : blobs.Add(Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n")),
            };
    }
}
