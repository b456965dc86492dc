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

namespace Judge.Worker.Tryouts;

/// <summary>How long a search from the site may take, by the wall clock.</summary>
public sealed record SearchBudget(TimeSpan Time);

/// <summary>Does one trial run or search, and writes its report.</summary>
internal sealed class TryoutHandler(
    JudgeDb db,
    DefinitionCache definitions,
    TrialRun trialRun,
    CounterexampleFinder finder,
    SearchBudget budget,
    RunSlots slots,
    SpareWorkers spares,
    WorkerCapabilities capabilities
) : ProgramJobHandler<Tryout>
{
    public override async Task<JobStatus> RunAsync(Tryout job, CancellationToken cancellation)
    {
        using var slot = slots.Take();
        using var unstoppable = spares.NoteUnstoppable(job, job.UserId);
        var problem = await definitions.OfRevisionAsync(job.RevisionId);
        await (
            job.Kind == TryoutKind.Drawing
                ? db.Entry(job).Reference(row => row.Files).LoadAsync(cancellation)
                : Task.CompletedTask
        );
        var report =
            job.Kind == TryoutKind.Search
                ? await SearchAsync(job, problem, cancellation)
                : await trialRun.RunAsync(job, problem, cancellation);
        (job.ReportJson, job.Fault) = (report.ToJson(), report.Fault);
        return JobStatus.Done;
    }

    public override IQueryable<Tryout> ExceptOf(IQueryable<Tryout> waiting, int[] users) =>
        waiting.Where(job => !users.Contains(job.UserId));

    public override Task<IQueryable<Tryout>?> KeepRunnableAsync(IQueryable<Tryout> waiting)
    {
        var languages = capabilities.Languages;

        // A tryout also runs the validators, the generators and the reference solution, if it can.
        return capabilities.KeepFittingAsync(waiting.Where(job => languages.Contains(job.Language)), problem =>
            capabilities.CanJudge(problem)
            && capabilities.IsBestFor([
                .. problem.JuryPrograms.Select(program => program.Language),
                problem.Reference?.Language,
            ])
        );
    }

    protected override Task EndAsJudgeErrorAsync(Tryout job)
    {
        job.ReportJson = new TryoutReport { Failure = Verdict.JE, Fault = job.Fault }.ToJson();
        return Task.CompletedTask;
    }

    private static KeptText Kept(string start) => new(start, IsCut: start.Length >= CandidateTester.LongestShown - 1);

    private async Task<TryoutReport> SearchAsync(Tryout job, ProblemDefinition problem, CancellationToken cancellation)
    {
        var source = await db
            .Submissions.Where(submission => submission.Id == job.SubmissionId)
            .Select(submission => submission.Source.Text)
            .SingleAsync(cancellation);
        var result = await finder.SearchAsync(problem, job.Language, source, budget.Time, cancellation);
        var find = new TriedInput(result.Verdict, result.Message, Kept(result.Output), result.Stderr)
        {
            // A sample's files are read from the revision, so only an input that is whole is kept, for the editor.
            Sample = result.Sample,
            Picture = result.Picture,
            Input = result.Sample is not null && Kept(result.Input).IsCut ? null : new KeptText(result.Input),
            Answer = result.Sample is null ? Kept(result.Expected) : null,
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
