using Judge.App.Jobs;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Problems;

/// <summary>Makes a definition the current revision of its problem.</summary>
public sealed class Publisher(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>
    /// Publishes a revision, and queues a rejudge of every submission whose result it may change. All or nothing.
    /// </summary>
    /// <param name="problem">Tracked by the database context, or new.</param>
    /// <param name="isReseeded">
    /// New seeds mend nothing, so finished contests keep their standings. They do so too when a scored problem only has
    /// a new reference solution.
    /// </param>
    public async Task<Revision> PublishAsync(
        Problem problem,
        ProblemDefinition definition,
        int? authorId,
        string note,
        bool isReseeded = false
    )
    {
        DefinitionRules.Require(definition);
        var revision = await db.InTransactionAsync(async () =>
        {
            if (problem.Id == 0)
            {
                db.Problems.Add(problem);
                await db.SaveChangesAsync();
            }

            var current = await db
                .Problems.Where(row => row.Id == problem.Id && row.RevisionId != null)
                .Select(row => new
                {
                    row.Revision!.Id,
                    row.Revision.JudgingKey,
                    row.Revision.DefinitionJson,
                })
                .SingleOrDefaultAsync();
            var before = current is null ? null : ProblemDefinition.FromJson(current.DefinitionJson);
            if (before is not null && (isReseeded || definition.HasOnlyNewReferenceSince(before)))
            {
                await KeepFinishedStandingsAsync(problem.Id, current!.Id);
            }

            var scope = before is null ? RejudgeScope.All : definition.RejudgeAfter(before);
            var revision = new Revision
            {
                ProblemId = problem.Id,
                Number =
                    1 + (await db.Revisions.Where(row => row.ProblemId == problem.Id).MaxAsync(row => row.Number) ?? 0),
                DefinitionJson = definition.ToJson(),
                // A result is current while its revision has the problem's key, so the key changes only with a rejudge.
                JudgingKey = scope == RejudgeScope.All ? definition.JudgingKey() : current!.JudgingKey,
                AuthorId = authorId,
                HasSecretSeeds = definition.HasSecretSeeds(),
                Note = note,
                CreatedAt = clock.GetUtcNow(),
            };
            Allowance.Current?.Take(revision.DefinitionJson.Length);
            await (
                scope == RejudgeScope.None || before is null ? Task.CompletedTask : db.RequireRoomForRejudgesAsync()
            );
            (problem.Revision, problem.Title) = (revision, definition.Title);
            await db.SaveChangesAsync();
            var submissions = await db.ToRejudge(problem.Id, scope)
                .OrderBy(row => row.Id)
                .Select(row => row.Id)
                .ToListAsync();
            db.Judgings.AddRange(
                submissions.Select(id => new Judging
                {
                    SubmissionId = id,
                    RevisionId = revision.Id,
                    Reason = JudgingReason.Rejudge,
                    QueuedAt = revision.CreatedAt,
                })
            );
            await db.SaveChangesAsync();
            return revision;
        });
        changes.Announce(Topic.Queue, Topic.Results);
        return revision;
    }

    private Task<int> KeepFinishedStandingsAsync(int problemId, int revisionId)
    {
        var now = clock.GetUtcNow();
        return db
            .ContestProblems.Where(row =>
                row.ProblemId == problemId
                && row.KeptRevisionId == null
                && row.Contest.ClosesAt <= now
                && db.Submissions.Any(sent => sent.ContestId == row.ContestId && sent.ProblemId == problemId)
            )
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.KeptRevisionId, revisionId));
    }
}
