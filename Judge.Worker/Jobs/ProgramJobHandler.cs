using Judge.Data.Entities;
using Judge.Data.Outages;

namespace Judge.Worker.Jobs;

/// <summary>
/// The base for jobs that run a user's program. Their author cannot mend a fault of the judge, so they are tried again,
/// and if that does not help they are done with the verdict JE.
/// </summary>
internal abstract class ProgramJobHandler<TJob> : JobHandler<TJob>
    where TJob : RevisionJob
{
    public const int Attempts = 4;

    public override int MostAttempts => Attempts;

    public override bool RetriesFaults => true;

    // A judging saves its own progress and a tryout has none, so a look only finds that the job was cancelled. Each one
    // takes a core from the programs that are being timed.
    public override TimeSpan WatchInterval => TimeSpan.FromSeconds(5);

    public override string DiedTooOften => $"The worker stopped while judging this submission, {Attempts} times.";

    public override async Task<JobStatus> FailAsync(TJob job, Exception error)
    {
        job.Fault = Outage.Explain(error);
        await EndAsJudgeErrorAsync(job);
        return JobStatus.Done;
    }

    protected abstract Task EndAsJudgeErrorAsync(TJob job);
}
