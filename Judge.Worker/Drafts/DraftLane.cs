using Judge.App.Authoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Judge.Worker.Jobs;
using Judge.Worker.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Drafts;

/// <summary>
/// Gives the drafts' jobs short turns, the one that has waited longest first. So drafts hold one of a process's workers
/// at most, and never for long. A job that was cut off is still open, and simply gets its next turn.
/// </summary>
internal sealed class DraftLane : Lane
{
    public DraftLane()
        : base(Rank.Drafts) => Share = 0;

    internal override async Task<Candidate?> NextAsync(IServiceProvider scope, long[] passedOver, bool takesSuspects)
    {
        var capabilities = scope.GetRequiredService<WorkerCapabilities>();
        var waiting = await Open(scope)
            .Where(job => job.WorkerId == null)
            .OrderBy(job => job.TouchedAt)
            .ThenBy(job => job.Id)
            .Select(job => new
            {
                job.Id,
                job.ProblemId,
                job.Attempts,
            })
            .ToListAsync();
        foreach (
            var job in waiting.Where(job =>
                !passedOver.Contains(job.Id) && (takesSuspects || job.Attempts < Docket.SuspectAttempts)
            )
        )
        {
            if (
                capabilities.TakesAll
                || await scope.GetRequiredService<DraftEditor>().FindAsync(job.ProblemId!.Value)
                    is not { Definition: var problem }
                || capabilities.IsBestFor([
                    .. problem.JuryPrograms.Select(program => program.Language),
                    .. problem.JurySolutions.Select(solution => solution.Language),
                ])
            )
            {
                return new Candidate(job.Id, job.Attempts >= Docket.SuspectAttempts);
            }
        }

        return null;
    }

    internal override async Task<Pause> RunAsync(IServiceProvider scope, long id, CancellationToken stopping)
    {
        await ActivatorUtilities.CreateInstance<DraftTurnJob>(scope).RunAsync(id, stopping);
        return default;
    }

    internal override async Task RecoverAsync(IServiceProvider scope, Predicate<long> isInHand)
    {
        var self = scope.GetRequiredService<KnownNodes>().Id;
        var held = await Open(scope)
            .Where(job => job.WorkerId != null)
            .Select(job => new
            {
                job.Id,
                job.WorkerId,
                job.TouchedAt,
            })
            .ToListAsync();
        var dead = await scope.GetRequiredService<Heartbeat>().DeadAmongAsync(held.Select(job => job.WorkerId));
        foreach (var lost in held.Where(job => job.WorkerId == self ? !isInHand(job.Id) : dead.Contains(job.WorkerId)))
        {
            await Open(scope)
                .Where(job => job.Id == lost.Id && job.WorkerId == lost.WorkerId && job.TouchedAt == lost.TouchedAt)
                .ExecuteUpdateAsync(set => set.SetProperty(job => job.WorkerId, (Guid?)null));
            scope.GetRequiredService<ChangeFeed>().Announce(Topic.Drafts);
        }
    }

    private static IQueryable<DraftJob> Open(IServiceProvider scope) =>
        scope
            .GetRequiredService<JudgeDb>()
            .DraftJobs.Where(job => job.Kind != DraftJobKind.Upload && job.Status <= DraftJobStatus.Running);
}
