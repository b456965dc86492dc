using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Tryouts;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Worker.Counterexamples;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.Tryouts;

/// <summary>How long a search from the site may take, by the wall clock.</summary>
public sealed record SearchBudget(TimeSpan Time);

/// <summary>Carries one trial run or search from the queue to its report.</summary>
public sealed class TryoutJob(
    JudgeDb db,
    DefinitionCache definitions,
    TrialRun files,
    CounterexampleFinder finder,
    SearchBudget budget,
    RunSlots slots,
    RowLedger<Tryout> ledger,
    ILogger<TryoutJob> logger
) : RowJob<Tryout>(ledger, logger)
{
    protected override async Task WorkAsync(Tryout row, CancellationToken cancellation)
    {
        using var slot = slots.Take();
        var problem = await definitions.OfRevisionAsync(row.RevisionId);
        var report =
            row.Kind == TryoutKind.Search
                ? await SearchAsync(row, problem, cancellation)
                : await files.RunAsync(row, problem, cancellation);
        row.ReportJson = report.ToJson();
        if (report.Fault is { } fault)
        {
            NoteFault(row, fault);
        }
    }

    protected override Task FailAsync(Tryout row, string fault)
    {
        row.ReportJson = new TryoutReport { Failure = Verdict.JE, Fault = fault }.ToJson();
        return Task.CompletedTask;
    }

    private static KeptText Kept(string start) => new(start, IsCut: start.Length >= CandidateTester.LongestShown - 1);

    private async Task<TryoutReport> SearchAsync(Tryout row, ProblemDefinition problem, CancellationToken cancellation)
    {
        var source = await db
            .Submissions.Where(submission => submission.Id == row.SubmissionId)
            .Select(submission => submission.Source.Text)
            .SingleAsync(cancellation);
        var result = await finder.SearchAsync(problem, row.Language, source, budget.Time, cancellation);
        var find = new TriedInput(result.Verdict, result.Message, Kept(result.Output), result.Stderr)
        {
            Input = new KeptText(result.Input),
            Answer = Kept(result.Expected),
        };
        return new TryoutReport
        {
            Inputs = result.Found ? [find] : [],
            Note =
                result.Found ? ""
                : result.Verdict == Verdict.CE
                    ? "The source does not compile for the problem as it is now. Submit it again to see why."
                : result.Message,
            Fault = result.Fault,
        };
    }
}
