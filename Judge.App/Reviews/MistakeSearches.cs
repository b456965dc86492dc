using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Mistakes;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Reviews;

/// <summary>How far the work on one problem's small inputs has come.</summary>
/// <param name="Obstacle">Why no more will be found for now.</param>
internal sealed record SearchState(MistakeInputs Inputs, bool IsWorking, string? Obstacle = null);

/// <summary>
/// Keeps one job for each problem of a homework, whose report holds the small inputs. A finished job is replaced only
/// when the class's submissions leave something to do, and the new one starts from what the old one knew.
/// </summary>
public sealed class MistakeSearches(
    JudgeDb db,
    Visibility visibility,
    DefinitionCache definitions,
    FailureReader failures,
    JobQueue queue,
    TimeProvider clock
)
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromMinutes(10);

    private IQueryable<GeneralJob> Jobs => JobKinds.Mistakes.JobsIn(db).AsNoTracking();

    private IQueryable<GeneralJob> OwnUnfinished =>
        Jobs.Where(job => job.TeacherId == visibility.Viewer.UserId && job.Status <= JobStatus.Running);

    /// <summary>What is known, with no new work. It is empty where the viewer may have no search.</summary>
    internal async Task<MistakeInputs> ReadAsync(Homework homework, Problem problem) =>
        InputsOf(await ObstacleAsync(problem) is null ? await FindAsync(homework, problem) : null, problem);

    /// <summary>Reads what is known, and queues what is left to do.</summary>
    internal async Task<SearchState> ContinueAsync(Homework homework, ProblemStanding work)
    {
        var problem = work.Problem;
        if (await ObstacleAsync(problem) is { } obstacle)
        {
            return new SearchState(InputsOf(null, problem), IsWorking: false, obstacle);
        }

        var job = await FindAsync(homework, problem);
        var known = InputsOf(job, problem);
        if (job?.Status <= JobStatus.Running)
        {
            return new SearchState(known, IsWorking: true);
        }

        if (job is { Status: not JobStatus.Done } && clock.GetUtcNow() < job.QueuedAt + PauseAfterFault)
        {
            var fault = visibility.Viewer.CanEdit(problem) ? job.Fault : null;
            var reason = $"The search was stopped, and starts again within ten minutes. {fault}";
            return new SearchState(known, IsWorking: false, reason.TrimEnd());
        }

        // All teachers of the class share the job, so its plan may depend only on what each of them may see.
        var rejected = await failures.ReadAsync(work, Disclosure.Author);
        var wanted = known.For(MistakeGrouping.Of(rejected.Select(one => one.Failure)));
        if (wanted.Next() is null)
        {
            return new SearchState(wanted, IsWorking: false);
        }

        try
        {
            await QueueAsync(homework, problem, job?.Id, wanted);
            return new SearchState(wanted, IsWorking: true);
        }
        catch (BadInputException refusal)
        {
            return new SearchState(wanted, IsWorking: false, refusal.Message);
        }
    }

    /// <summary>
    /// If the viewer has no search under way, starts that of a problem which nobody has looked at yet.
    /// </summary>
    internal async Task PrepareAsync(Homework homework, IEnumerable<ProblemStanding> problems)
    {
        var key = KeyOf(homework);
        var begun = await Jobs.Where(job => job.Key == key).Select(job => job.ProblemId).ToListAsync();
        foreach (
            var work in problems.Where(one => !begun.Contains(one.Problem.Id) && one.Who(PupilState.Failing).Count > 0)
        )
        {
            if (await OwnUnfinished.AnyAsync())
            {
                return;
            }

            await ContinueAsync(homework, work);
        }
    }

    private static string KeyOf(Homework homework) => $"{homework.Id}";

    private static MistakeInputs InputsOf(GeneralJob? job, Problem problem) =>
        job is not null && MistakeInputs.FromJson(job.ReportJson) is var known && known.RevisionId == problem.RevisionId
            ? known
            : new MistakeInputs(problem.RevisionId!.Value);

    private Task<GeneralJob?> FindAsync(Homework homework, Problem problem)
    {
        var key = KeyOf(homework);
        return Jobs.SingleOrDefaultAsync(job => job.ProblemId == problem.Id && job.Key == key);
    }

    private async Task<string?> ObstacleAsync(Problem problem) =>
        await visibility.Editorials.AnyAsync(row => row.Id == problem.Id)
            ? SearchRules.Obstacle(await definitions.OfAsync(problem))
            : "A contest is using this problem, so there is no search for small inputs until it ends.";

    private async Task QueueAsync(Homework homework, Problem problem, long? earlierId, MistakeInputs wanted)
    {
        // The first look saves a live page from taking the write lock only to be refused.
        await RequireRoomAsync();
        await db.InTransactionAsync(async () =>
        {
            if ((await FindAsync(homework, problem))?.Id != earlierId)
            {
                return;
            }

            await RequireRoomAsync();
            var expired = clock.GetUtcNow().AddDays(-Bounds.SearchDays);
            await Jobs.Where(job => job.Id == earlierId || job.QueuedAt < expired).ExecuteDeleteAsync();
            await queue.AddAsync(
                new GeneralJob
                {
                    Kind = JobKinds.Mistakes.Name,
                    ProblemId = problem.Id,
                    TeacherId = visibility.Viewer.UserId,
                    Key = KeyOf(homework),
                    ReportJson = wanted.ToJson(),
                }
            );
        });
    }

    private async Task RequireRoomAsync()
    {
        if (await OwnUnfinished.CountAsync() >= Bounds.MistakeJobs)
        {
            throw new BadInputException("The search for this problem starts when one of your others has ended.");
        }
    }
}
