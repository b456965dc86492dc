using System.Collections.Concurrent;
using Hangfire;
using Judge.Core.Submissions;

namespace Judge.Worker.Jobs;

/// <summary>Puts judgings' ids on Hangfire's queues, and remembers which have a job on its way, so that each is rung once.</summary>
public sealed class Doorbell(IBackgroundJobClient jobs)
{
    public const string LiveQueue = "live", RejudgeQueue = "rejudge", TestsQueue = "tests";

    public static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    private const long OnItsWay = long.MaxValue;

    /// <summary>For each id, the tick before which it is not rung again.</summary>
    private readonly ConcurrentDictionary<long, long> quietUntil = [];

    /// <summary>In the order in which workers serve them.</summary>
    public static string[] Queues => [LiveQueue, RejudgeQueue, TestsQueue];

    public bool HasJob(long judgingId) => quietUntil.GetValueOrDefault(judgingId) == OnItsWay;

    public void Ring(long judgingId, JudgingReason reason)
    {
        if (quietUntil.GetValueOrDefault(judgingId) <= Environment.TickCount64)
        {
            quietUntil[judgingId] = OnItsWay;
            jobs.Enqueue<JudgeJob>(reason == JudgingReason.Submitted ? LiveQueue : RejudgeQueue, job => job.RunAsync(judgingId, CancellationToken.None));
        }
    }

    /// <param name="pause">How long to wait before another try, if the row is still unfinished.</param>
    public void Answered(long judgingId, TimeSpan pause)
    {
        if (pause == TimeSpan.Zero)
        {
            quietUntil.TryRemove(judgingId, out _);
        }
        else
        {
            quietUntil[judgingId] = Environment.TickCount64 + (long)pause.TotalMilliseconds;
        }
    }
}
