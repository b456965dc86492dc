using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Worker.BuiltIn;
using Judge.Worker.Counterexamples;
using Judge.Worker.Jury;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Auditing;

public sealed record AuditRequest(ProblemDefinition Problem)
{
    /// <summary>Learners' programs that earned points. The audit looks for inputs that break them.</summary>
    public IReadOnlyList<JurySolution> Submissions { get; init; } = [];

    /// <summary>Called after each step, when the report has changed.</summary>
    public Action OnProgress { get; init; } = () => { };

    /// <summary>These two let a test bound an audit without relying on the clock.</summary>
    internal int? MostInputs { get; init; }

    internal int MostSlips { get; init; } = int.MaxValue;
}

/// <summary>Looks for the faults of a problem, within a time budget. It does not use the database.</summary>
public sealed class Auditor(
    CustomInputJudgeFactory inputJudges,
    JuryPrograms programs,
    TestBuilder builder,
    Sandbox sandbox,
    Toolchains toolchains,
    Catalogue catalogue
)
{
    /// <summary>A step looks at the clock between two runs. One that is this far over the budget is stopped.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    /// <summary>
    /// Audits to the end, and fills in the report. If it is cancelled, another call with that report goes on from the
    /// last whole step, in any process.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The problem is incomplete, or one of its programs does not compile.
    /// </exception>
    public async Task RunAsync(AuditRequest request, AuditReport report, CancellationToken cancellation)
    {
        await PrepareAsync(request.Problem, cancellation);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, report.Seconds - report.SecondsSpent)) + Grace);
        await using var inputJudge = inputJudges.Open(request.Problem);
        await using var audit = new Audit(
            request,
            report,
            inputJudge,
            programs,
            sandbox,
            toolchains,
            catalogue,
            deadline.Token
        );
        using var pool = new InputPool(audit);
        var trials = new SuspectTrial(audit, pool);
        AuditStage[] stages =
        [
            new DuplicateStage(audit),
            new ValidatorStage(audit),
            request.Problem.Interactor is null ? new CheckerStage(audit) : new InteractorStage(audit),
            new SolutionStage(audit),
            new BoundStage(audit),
            new ReferenceStage(audit, pool),
            new StrengthStage(audit, pool, trials),
            new FixStage(audit, pool, trials),
        ];
        try
        {
            for (var work = audit.Work; work.Stage < stages.Length; work.Stage++)
            {
                await RunAsync(stages[work.Stage], audit, cancellation);
                (work.Step, work.StageEnd) = (0, null);
            }

            (report.Work, report.Doing) = (null, "");
        }
        catch (OperationCanceledException)
        {
            report.Work = audit.Work.ToJson();
            throw;
        }
    }

    private static async Task RunAsync(AuditStage stage, Audit audit, CancellationToken cancellation)
    {
        var (work, report, isWhole) = (audit.Work, audit.Report, false);
        work.StageEnd ??= Math.Min(report.Seconds, stage.EndFor(audit.Seconds, report.Seconds));
        report.Doing = stage.Doing;
        try
        {
            while (!isWhole && (work.Step == 0 || !audit.IsLate))
            {
                isWhole = !await stage.StepAsync(work.Step);
                (work.Step, report.SecondsSpent) = (work.Step + 1, audit.Seconds);
                audit.Request.OnProgress();
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The budget is spent. Every stage still draws its conclusions from what it has.
        }

        stage.Conclude(isWhole);
    }

    /// <summary>Does what is needed once for a problem, and so is not the audit's own work.</summary>
    private async Task PrepareAsync(ProblemDefinition problem, CancellationToken cancellation)
    {
        DefinitionRules.Require(problem);
        foreach (var test in problem.Tests)
        {
            await builder.EnsureAsync(test, cancellation, problem);
        }

        // With a precompiled header, each slip compiles several times faster.
        foreach (
            var solution in problem.JurySolutions.Where(one =>
                one.Expected.DemandsAcceptance() && programs.CanRun(one, problem)
            )
        )
        {
            if (
                toolchains.Get(solution.Language) is var toolchain
                && toolchain.Shortcut(new Sources(solution.Source)) is not null
            )
            {
                await sandbox.PrepareAsync(toolchain, cancellation);
            }
        }
    }
}
