using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Entities;

namespace Judge.App.Authoring;

/// <summary>A problem as its editor sees it at one moment.</summary>
/// <param name="published">The current revision, if there is one.</param>
public sealed class DraftState(
    Problem problem,
    Draft draft,
    int revisionNumber,
    ProblemDefinition? published,
    IReadOnlyList<DraftJob> jobs
)
{
    public Problem Problem => problem;

    /// <summary>The number of the current revision, or 0 if there is none.</summary>
    public int RevisionNumber => revisionNumber;

    /// <summary>
    /// A form carries the version that it was made from, and is refused if the version has changed since. Revisions
    /// count too, because an upgrade publishes one without the editor.
    /// </summary>
    public int Version => draft.Saves + revisionNumber;

    public ProblemDefinition Definition =>
        field ??= draft.DefinitionJson is { } json
            ? ProblemDefinition.FromJson(json)
            : published ?? new ProblemDefinition { Title = problem.Title };

    public ProblemDefinition? Published => published;

    public bool HasChanges => draft.DefinitionJson is not null;

    /// <summary>What publishing the draft would rejudge.</summary>
    public RejudgeScope Rejudge =>
        HasChanges && published is not null ? Definition.RejudgeAfter(published) : RejudgeScope.None;

    /// <summary>The names of the jury solutions that were judged, and did not get their expected results.</summary>
    public IReadOnlyList<string> UnexpectedSolutions =>
        [
            .. (Job(DraftJobKind.Solutions)?.Report.Solutions ?? [])
                .Where(result => !result.AsExpected)
                .Select(result => result.Name),
        ];

    /// <summary>The jobs that are about the draft as it is now.</summary>
    public IReadOnlyList<DraftJob> Jobs => field ??= [.. jobs.Where(job => job.Key == KeyOf(job.Kind))];

    public bool IsBusy => Jobs.Any(job => job.IsOpen);

    /// <summary>The tests that a worker can and must still generate, validate or answer.</summary>
    public IReadOnlyList<TestCase> PendingTests => field ??= HasChanges ? FindPending() : [];

    public bool HasUncompiledPrograms => HasChanges && !Checks.OfPrograms(Definition).All(Passed.Contains);

    public bool IsIncomplete =>
        HasUncompiledPrograms
        || Definition.NeedsArranging()
        || PendingTests.Count > 0
        || (HasChanges && LacksMeasures && Definition.Tests.All(test => test.HasAnswer));

    /// <summary>Everything that prevents publishing.</summary>
    public IReadOnlyList<string> Errors =>
        field ??=
            DefinitionRules.Errors(Definition) is { Count: > 0 } errors ? errors
            : IsIncomplete ? ["The changed tests and programs have not passed their checks yet."]
            : [];

    /// <summary>The warnings of the last completion. A save that needs no new completion keeps them.</summary>
    public IReadOnlyList<string> Warnings =>
        jobs.FirstOrDefault(job => job.Kind == DraftJobKind.Completion)?.Report.Warnings ?? [];

    internal Draft Draft => draft;

    private bool LacksMeasures =>
        Definition.TimeRule is not null || !Checks.OfJuryValue(Definition).All(Passed.Contains);

    /// <summary>The checks that the draft has passed, and those of the published revision.</summary>
    private HashSet<string> Passed =>
        field ??= [.. draft.Passed.Split(' '), .. published is null ? [] : Checks.Of(published)];

    public DraftJob? Job(DraftJobKind kind) => Jobs.FirstOrDefault(job => job.Kind == kind);

    /// <summary>
    /// Covers all that a job's work depends on. When the draft's key changes, the job and its result are out of date.
    /// </summary>
    public string KeyOf(DraftJobKind kind) =>
        kind == DraftJobKind.Solutions
            ? Checks.Fingerprint(
                new
                {
                    Key = Definition.OutcomeKey(),
                    Definition.Limits.JuryTime,
                    Definition.Languages,
                    Definition.JurySolutions,
                }
            )
            : $"{draft.Saves}";

    private List<TestCase> FindPending()
    {
        var checks = Checks.OfTests(Definition);
        return
        [
            .. Definition.Tests.Where(test =>
                test.HasAnswer
                    ? !test.HasInput || !checks[test.Name].All(Passed.Contains)
                    : Definition.CanMakeAnswer(test)
            ),
        ];
    }
}
