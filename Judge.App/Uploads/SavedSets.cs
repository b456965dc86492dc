using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Uploads;

/// <summary>How far one problem of a saved set has come.</summary>
/// <param name="Work">The last job that generated and checked its tests, if it needed one.</param>
public sealed record SetProblemState(UploadedProblem Member, Problem? Problem, GeneralJob? Work);

/// <summary>
/// Follows the problems that were created from a set, publishes them together, and plans their contests.
/// </summary>
public sealed class SavedSets(
    JudgeDb db,
    Viewer viewer,
    PendingUploads uploads,
    DraftEditor editor,
    DraftPublisher publisher,
    TimeProvider clock
)
{
    public async Task<List<SetProblemState>> StatesAsync(UploadedSet set)
    {
        List<int> ids = [.. set.Members.Select(member => member.ProblemId).OfType<int>().Where(viewer.CanEditProblem)];
        var problems = await db
            .Problems.AsNoTracking()
            .Where(row => ids.Contains(row.Id))
            .ToDictionaryAsync(row => row.Id);
        var work = await db
            .GeneralJobs.AsNoTracking()
            .Where(job => job.Kind == JobKinds.DraftCompletion && ids.Contains(job.ProblemId!.Value))
            .ToDictionaryAsync(job => job.ProblemId!.Value);
        return
        [
            .. set.Members.Select(member => new SetProblemState(
                member,
                problems.GetValueOrDefault(member.ProblemId ?? 0),
                work.GetValueOrDefault(member.ProblemId ?? 0)
            )),
        ];
    }

    /// <summary>Gives a first revision to each problem that is ready for one.</summary>
    /// <param name="show">Whether to make them public too.</param>
    /// <returns>How many were published, and the slugs of those that are not ready.</returns>
    public async Task<(int Published, List<string> Left)> PublishReadyAsync(UploadedSet set, int authorId, bool show)
    {
        var (published, left) = (0, new List<string>());
        foreach (var member in set.Members.Where(member => member.ProblemId is { } id && viewer.CanEditProblem(id)))
        {
            if (await editor.FindAsync(member.ProblemId!.Value) is not { Published: null } draft)
            {
                continue;
            }

            try
            {
                await publisher.PublishAsync(
                    new EditOrigin(draft.Problem.Id, draft.Version, authorId),
                    $"Imported from {set.Name}.",
                    show: show
                );
                published++;
            }
            catch (BadInputException)
            {
                // The problem's own page says what it lacks.
                left.Add(draft.Problem.Slug);
            }

            db.ChangeTracker.Clear();
        }

        return (published, left);
    }

    /// <summary>
    /// One of a set's contests, with those of its problems that are published. Null if there is none.
    /// </summary>
    public async Task<ContestPlan?> PlanAsync(long id, int number)
    {
        if (
            await uploads.FindJobAsync(id, viewer) is not { } job
            || UploadedSet.Of(job) is not { } set
            || set.Contests.ElementAtOrDefault(number) is not { } contest
        )
        {
            return null;
        }

        List<(string, ProblemDefinition)> problems = [];
        foreach (var member in contest.Members.Select(path => set.Members.First(member => member.Path == path)))
        {
            if (
                member.ProblemId is { } problemId
                && viewer.CanEditProblem(problemId)
                && await editor.FindAsync(problemId) is { Published: { } published }
            )
            {
                problems.Add((member.Slug, published));
            }
        }

        return contest.ToPlan(contest.Slug, problems, isPublic: false, clock.GetUtcNow());
    }
}
