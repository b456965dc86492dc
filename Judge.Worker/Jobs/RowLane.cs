using System.Linq.Expressions;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Judge.Worker.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Jobs;

/// <summary>The queued rows of one table that meet a condition, and the job that does them.</summary>
/// <param name="language">That of the row's own program.</param>
public sealed class RowLane<TRow, TJob>(
    Rank rank,
    Expression<Func<TRow, bool>> belongs,
    Expression<Func<TRow, string>> language
) : Lane(rank)
    where TRow : Job
    where TJob : RowJob<TRow>
{
    /// <summary>
    /// Whether the work runs validators, generators and the reference solution, besides what judges an output.
    /// </summary>
    public bool UsesWholeJury { get; init; } = true;

    internal override Type Table => typeof(TRow);

    internal override async Task<Candidate?> NextAsync(IServiceProvider scope, long[] passedOver, bool takesSuspects)
    {
        var capabilities = scope.GetRequiredService<WorkerCapabilities>();
        var waiting = Rows(scope).Where(row => row.Status == JobStatus.Queued);
        waiting = passedOver.Length == 0 ? waiting : waiting.Where(row => !passedOver.Contains(row.Id));
        waiting = takesSuspects ? waiting : waiting.Where(row => row.Attempts < Docket.SuspectAttempts);
        waiting = capabilities.TakesAll ? waiting : waiting.Where(IsIn(capabilities.Languages));
        List<int> unfit = [];
        while (
            await (unfit.Count == 0 ? waiting : waiting.Where(row => !unfit.Contains(row.RevisionId)))
                .OrderBy(row => row.QueueOrder)
                .ThenBy(row => row.Id)
                .Select(row => new
                {
                    row.Id,
                    row.RevisionId,
                    row.Attempts,
                })
                .FirstOrDefaultAsync()
                is { } head
        )
        {
            if (
                capabilities.TakesAll
                || Fits(
                    capabilities,
                    await scope.GetRequiredService<DefinitionCache>().OfRevisionAsync(head.RevisionId)
                )
            )
            {
                return new Candidate(head.Id, head.Attempts >= Docket.SuspectAttempts);
            }

            unfit.Add(head.RevisionId);
        }

        return null;
    }

    internal override Task<Pause> RunAsync(IServiceProvider scope, long id, CancellationToken stopping) =>
        ActivatorUtilities.GetServiceOrCreateInstance<TJob>(scope).RunAsync(id, stopping);

    internal override async Task RecoverAsync(IServiceProvider scope, Predicate<long> isInHand)
    {
        var self = scope.GetRequiredService<KnownNodes>().Id;
        var claimed = Rows(scope).Where(row => row.Status == JobStatus.Running);
        var held = await claimed
            .Select(row => new
            {
                row.Id,
                row.Claim,
                row.WorkerId,
            })
            .ToListAsync();
        var dead = await scope.GetRequiredService<Heartbeat>().DeadAmongAsync(held.Select(row => row.WorkerId));
        foreach (var lost in held.Where(row => row.WorkerId == self ? !isInHand(row.Id) : dead.Contains(row.WorkerId)))
        {
            // We dropped a row of our own because the database failed, which is not the row's fault.
            var excused = lost.WorkerId == self ? 1 : 0;
            await claimed
                .Where(row => row.Id == lost.Id && row.Claim == lost.Claim)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.Status, JobStatus.Queued)
                        .SetProperty(row => row.Claim, (Guid?)null)
                        .SetProperty(row => row.Attempts, row => row.Attempts - excused)
                );
            scope.GetRequiredService<ChangeFeed>().Announce(Topic.Queue);
        }
    }

    private bool Fits(WorkerCapabilities capabilities, ProblemDefinition problem) =>
        capabilities.CanJudge(problem)
        && (
            !UsesWholeJury
            || capabilities.IsBestFor([
                .. problem.JuryPrograms.Select(program => program.Language),
                problem.Reference?.Language,
            ])
        );

    private IQueryable<TRow> Rows(IServiceProvider scope) =>
        scope.GetRequiredService<JudgeDb>().Set<TRow>().Where(belongs);

    private Expression<Func<TRow, bool>> IsIn(string[] languages) =>
        Expression.Lambda<Func<TRow, bool>>(
            Expression.Call(
                typeof(Enumerable),
                nameof(Enumerable.Contains),
                [typeof(string)],
                Expression.Constant(languages),
                language.Body
            ),
            language.Parameters
        );
}
