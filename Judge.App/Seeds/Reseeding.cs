using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Seeds;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Seeds;

/// <summary>Whether a problem's tests are secret, and how its last reseeding from the site went.</summary>
/// <param name="Contests">The titles of the running contests, whose standings a reseeding could change.</param>
public sealed record ReseedView(
    bool HasPublicTests,
    bool HasSecretSeeds,
    string? Obstacle,
    int Submissions,
    IReadOnlyList<string> Contests,
    GeneralJob? Job
)
{
    public bool IsBusy => Job is { Status: <= JobStatus.Running };

    /// <summary>Null unless the job has published a revision.</summary>
    public Redrawing? Outcome => Job is { Status: JobStatus.Done } ? Redrawing.FromJson(Job.ReportJson) : null;
}

/// <summary>Starts the reseeding of a problem, and publishes the result.</summary>
public sealed class Reseeding(
    JudgeDb db,
    DraftEditor draftEditor,
    DefinitionCache definitions,
    Publisher publisher,
    JobQueue queue,
    ChangeFeed changes,
    TimeProvider clock
)
{
    /// <summary>The state for the first step.</summary>
    /// <exception cref="BadInputException">The problem cannot be reseeded as it is.</exception>
    public static Redrawing Begin(DraftState draft, int? authorId) =>
        ObstacleOf(draft) is { } obstacle
            ? throw new BadInputException(obstacle)
            : new Redrawing { RevisionId = draft.Problem.RevisionId!.Value, AuthorId = authorId };

    /// <summary>Queues the work, unless it is under way.</summary>
    public Task StartAsync(int problemId, int authorId) =>
        db.InTransactionAsync(async () =>
        {
            var draft = await draftEditor.FindAsync(problemId)
                ?? throw new BadInputException("The problem has been deleted.");
            if (await JobAsync(problemId) is not { Status: <= JobStatus.Running })
            {
                await queue.ReplaceAsync(
                    new GeneralJob
                    {
                        Kind = JobKinds.Reseed.Name,
                        ProblemId = problemId,
                        ReportJson = Begin(draft, authorId).ToJson(),
                    }
                );
            }
        });

    public async Task CancelAsync(int problemId) =>
        await (await JobAsync(problemId) is { } job ? queue.CancelAsync(job.Id) : Task.CompletedTask);

    public async Task<ReseedView> ReadAsync(DraftState draft) =>
        new(
            draft.Published?.HasPublicTests() == true,
            draft.Published?.HasSecretSeeds() == true,
            ObstacleOf(draft),
            await db.Submissions.CountAsync(row => row.ProblemId == draft.Problem.Id),
            await RunningAsync(draft.Problem.Id),
            await JobAsync(draft.Problem.Id)
        );

    /// <summary>The problems of a contest whose tests anyone has. After the end there is no use in knowing.</summary>
    public async Task<List<Problem>> PublicInAsync(Contest contest)
    {
        if (contest.IsOver(clock.GetUtcNow()))
        {
            return [];
        }

        List<Problem> found = [];
        var problems = db
            .ContestProblems.AsNoTracking()
            .Where(row => row.ContestId == contest.Id)
            .OrderBy(row => row.Position)
            .Select(row => row.Problem);
        foreach (var problem in await problems.ToListAsync())
        {
            if ((await definitions.OfAsync(problem)).HasPublicTests())
            {
                found.Add(problem);
            }
        }

        return found;
    }

    /// <param name="state">After the last step.</param>
    /// <returns>The state with the revision's number, and without the problem.</returns>
    /// <exception cref="BadInputException">The problem was edited in the meantime.</exception>
    public async Task<Redrawing> PublishAsync(int problemId, Redrawing state)
    {
        var number = await db.InTransactionAsync(async () =>
        {
            if (
                await draftEditor.FindAsync(problemId) is not { HasChanges: false } draft
                || draft.Problem.RevisionId != state.RevisionId
            )
            {
                throw new BadInputException(
                    "The problem was edited while its tests were drawn, so they were not published. Reseed it again."
                );
            }

            var problem = await db.Problems.SingleAsync(row => row.Id == problemId);
            var note = $"Drew {Format.Count(state.Changed, "test")} from new secret seeds.";
            return (
                await publisher.PublishAsync(problem, state.Problem!, state.AuthorId, note, isReseeded: true)
            ).Number;
        });
        changes.Announce(Topic.Drafts, Topic.Queue, Topic.Results);
        return state with { Problem = null, Published = number };
    }

    /// <summary>Publishing a draft that was begun before would bring the old tests back.</summary>
    private static string? ObstacleOf(DraftState draft) =>
        draft.Published is not { } published
            ? "The problem has not been published yet."
            : published.ReseedObstacle()
                ?? (draft.HasChanges ? "The problem's draft has changes. Publish or discard them first." : null);

    private Task<List<string>> RunningAsync(int problemId)
    {
        var now = clock.GetUtcNow();
        return db
            .ContestProblems.Where(row =>
                row.ProblemId == problemId && row.Contest.Start <= now && now < row.Contest.ClosesAt
            )
            .OrderBy(row => row.ContestId)
            .Select(row => row.Contest.Title)
            .ToListAsync();
    }

    private Task<GeneralJob?> JobAsync(int problemId) =>
        JobKinds.Reseed.JobsIn(db).AsNoTracking().SingleOrDefaultAsync(job => job.ProblemId == problemId);
}
