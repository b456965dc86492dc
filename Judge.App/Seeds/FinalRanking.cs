using Judge.App.Contests;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Seeds;

/// <summary>
/// Ranks a finished contest's scored problem on new tests, with one submission of each participant. The problem itself
/// stays as it is, and a later revision of it does not change this ranking.
/// </summary>
public sealed class FinalRanking(JudgeDb db, DefinitionCache definitions, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>The submission that the final ranking would judge for a participant, if there is one.</summary>
    public async Task<long?> PickOfAsync(int participantId, int problemId) =>
        await Picks(db.Submissions.Where(row => row.ParticipantId == participantId && row.ProblemId == problemId))
            .Select(row => (long?)row.Id)
            .FirstOrDefaultAsync();

    public Task<bool> HasChosenAsync(int participantId, int problemId) =>
        Eligible(db.Submissions)
            .AnyAsync(row => row.ParticipantId == participantId && row.ProblemId == problemId && row.IsChosen);

    /// <summary>Records the viewer's choice. After their time is up they would know too much to choose.</summary>
    /// <param name="submissionId">Null for whichever submission will be their last.</param>
    public Task ChooseAsync(Visibility chooser, ContestProblem entry, long? submissionId) =>
        db.InTransactionAsync(async () =>
        {
            if (
                entry.Terms.FinalTests is null
                || await chooser.ParticipantAsync(entry.ContestId) is not { IsVirtual: false } participant
            )
            {
                throw new BadInputException("You are in no final ranking on this problem.");
            }

            if (!participant.IsCompeting(clock.GetUtcNow()))
            {
                throw new BadInputException("Your time is up, so your choice can no longer change.");
            }

            var own = db.Submissions.Where(row =>
                row.ParticipantId == participant.Id && row.ProblemId == entry.ProblemId
            );
            if (submissionId is not null && !await Eligible(own).AnyAsync(row => row.Id == submissionId))
            {
                throw new BadInputException("Choose one of your submissions to this problem that compiled and counts.");
            }

            await own.ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.IsChosen, row => submissionId != null && row.Id == submissionId)
            );
        });

    /// <summary>Has a worker draw the tests. Pressed again, it does nothing until the ranking is discarded.</summary>
    public Task StartAsync(int contestId, int problemId) => ChangeAsync(contestId, problemId, async entry =>
        {
            var problem = await definitions.OfAsync(entry.Problem);
            var obstacle = problem.FinalObstacle()
                ?? (entry.Terms.FinalTests is null ? "Give it a number of final tests in the settings first." : null);
            if (obstacle is not null)
            {
                throw new BadInputException($"{entry.Problem.Title} cannot have a final ranking. {obstacle}");
            }

            // Whether a submission compiles decides which one is a participant's last.
            if (await Official(entry).AnyAsync(row => row.Judging!.Status != JobStatus.Done))
            {
                throw new BadInputException(
                    "Some submissions are still being judged. Start the final ranking when they are done."
                );
            }

            if ((await FinalProgress.ReadAsync(db, entry)).Stage is FinalStage.NotStarted or FinalStage.Failed)
            {
                // The seeds of the problem's own tests must not be published with the new ones.
                var state = new Redrawing
                {
                    RevisionId = entry.Problem.RevisionId!.Value,
                    Wanted = entry.Terms.FinalTests!.Value,
                    Problem = problem with { Tests = [.. problem.Tests.Select(test => test with { Seed = null })] },
                };
                await db.DiscardFinalsAsync(contestId, problemId);
                await db.QueueForContestAsync(JobKinds.FinalTests, entry, state.ToJson(), clock.GetUtcNow());
            }
        });

    /// <summary>Stores the tests that a worker has drawn, and queues the judgings.</summary>
    public Task BeginJudgingAsync(int contestId, int problemId, ProblemDefinition drawn) =>
        ChangeAsync(contestId, problemId, async entry =>
        {
            var revision = new Revision
            {
                ProblemId = problemId,
                DefinitionJson = drawn.ToJson(),
                JudgingKey = drawn.JudgingKey(),
                IsFinal = true,
                CreatedAt = clock.GetUtcNow(),
            };
            db.Revisions.Add(revision);
            await db.SaveChangesAsync();
            entry.FinalRevisionId = revision.Id;
            await QueueMissingAsync(entry, revision.Id);
        });

    /// <summary>
    /// Judges, on the same tests, what ended in a judge error and what a ruling has since made count.
    /// </summary>
    /// <returns>How many submissions were queued.</returns>
    public async Task<int> JudgeMissingAsync(int contestId, int problemId)
    {
        var count = 0;
        await ChangeAsync(contestId, problemId, async entry =>
            count = await QueueMissingAsync(
                entry,
                entry.FinalRevisionId ?? throw new BadInputException("The final ranking has no tests yet.")
            )
        );
        return count;
    }

    public Task DiscardAsync(int contestId, int problemId) =>
        ChangeAsync(contestId, problemId, _ => db.DiscardFinalsAsync(contestId, problemId));

    /// <summary>
    /// Has the gallery drawn. Without a final ranking it shows the problem's own tests, so it starts hidden.
    /// </summary>
    public Task DrawGalleryAsync(int contestId, int problemId) => ChangeAsync(contestId, problemId, async entry =>
        {
            await RequireSettledAsync(entry);
            entry.AreTestsPublished &= entry.FinalVersion > 0;
            await db.QueueForContestAsync(JobKinds.Gallery, entry, "{}", clock.GetUtcNow());
        });

    public Task PublishTestsAsync(int contestId, int problemId, bool arePublished) =>
        ChangeAsync(contestId, problemId, async entry =>
        {
            await RequireSettledAsync(entry);
            entry.AreTestsPublished = arePublished;
        });

    /// <summary>How many participants' submissions the final ranking has yet to judge, or to judge again.</summary>
    internal async Task<int> CountMissingAsync(ContestProblem entry) =>
        entry.FinalRevisionId is { } revisionId ? (await MissingAsync(entry, revisionId)).Count : 0;

    private static IQueryable<Submission> Eligible(IQueryable<Submission> submissions) =>
        submissions.Where(row => !row.IsSetAside && row.Judging!.Verdict != Verdict.CE);

    /// <summary>The first of each participant's is the one to judge.</summary>
    private static IQueryable<Submission> Picks(IQueryable<Submission> submissions) =>
        Eligible(submissions).OrderByDescending(row => row.IsChosen).ThenByDescending(row => row.Id);

    private IQueryable<Submission> Official(ContestProblem entry) =>
        db.Submissions.Where(row =>
            row.ContestId == entry.ContestId
            && row.ProblemId == entry.ProblemId
            && row.ParticipantId != null
            && !row.Participant!.IsVirtual
        );

    private async Task RequireSettledAsync(ContestProblem entry)
    {
        if (
            await FinalProgress.ReadAsync(db, entry) is
            { Counts: false, Stage: not (FinalStage.NotStarted or FinalStage.Failed) }
        )
        {
            throw new BadInputException("The final ranking has not ended yet.");
        }
    }

    private async Task<List<long>> MissingAsync(ContestProblem entry, int revisionId)
    {
        var judged = await db.FinalJudgings(revisionId)
            .Where(row => row.Verdict != Verdict.JE)
            .Select(row => row.SubmissionId)
            .ToListAsync();

        // An erased user's submission has no source. It counts only if it has its result on these tests already.
        var picks = await Picks(Official(entry).Where(row => !row.User.IsErased || judged.Contains(row.Id)))
            .Select(row => new { row.Id, row.ParticipantId })
            .ToListAsync();
        return [.. picks.DistinctBy(row => row.ParticipantId).Select(row => row.Id).Except(judged).Order()];
    }

    private async Task<int> QueueMissingAsync(ContestProblem entry, int revisionId)
    {
        var (missing, now) = (await MissingAsync(entry, revisionId), clock.GetUtcNow());

        // A judge error on a submission that was set aside since would hold the ranking up for ever.
        await db.Judgings.Where(row => row.RevisionId == revisionId && row.Verdict == Verdict.JE).ExecuteDeleteAsync();
        db.Judgings.AddRange(
            missing.Select(id => new Judging
            {
                SubmissionId = id,
                RevisionId = revisionId,
                Reason = JudgingReason.Final,
                QueuedAt = now,
            })
        );
        await db.SaveChangesAsync();
        await db.SettleFinalAsync(revisionId, now);
        return missing.Count;
    }

    private async Task ChangeAsync(int contestId, int problemId, Func<ContestProblem, Task> change)
    {
        await db.ChangeContestAsync(changes, contestId, async contest =>
        {
            var entry = await db
                .ContestProblems.Include(row => row.Problem)
                .SingleOrDefaultAsync(row => row.ContestId == contestId && row.ProblemId == problemId)
                ?? throw new BadInputException("That problem is not in this contest.");
            await (
                contest.IsOver(clock.GetUtcNow())
                    ? change(entry)
                    : throw new BadInputException("The contest is not over yet.")
            );
        });
        changes.Announce(Topic.Queue, Topic.Drafts);
    }
}
