using Judge.Core;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Standings;

/// <summary>
/// The results that a finished contest has apart from its submissions' present ones: those of a final ranking, or those
/// that it kept when a problem was reseeded or got a new reference solution.
/// </summary>
internal static class SettledResults
{
    /// <summary>Changes whenever <see cref="ReadAsync"/> would give something else.</summary>
    public static async Task<(int?, int)> VersionAsync(JudgeDb db, ContestProblem entry) =>
        (
            entry.SettledRevisionId,
            entry.FinalVersion > 0
                ? entry.FinalVersion
                : await JudgingsOf(db, entry).CountAsync(row => row.Status != JobStatus.Done)
        );

    /// <param name="entry">It has a <see cref="ContestProblem.SettledRevisionId"/>.</param>
    public static async Task<List<ContestResult>> ReadAsync(JudgeDb db, ContestProblem entry)
    {
        var key = await db
            .Revisions.Where(row => row.Id == entry.SettledRevisionId)
            .Select(row => row.JudgingKey)
            .SingleOrDefaultAsync();
        var results = await JudgingsOf(db, entry)
            .OrderByDescending(row => row.RevisionId)
            .ThenByDescending(row => row.Id)
            .Select(row => new ContestResult(
                row.SubmissionId,
                row.Submission.UserId,
                row.Submission.ParticipantId,
                row.Submission.ProblemId,
                row.Submission.SubmittedAt,
                row.Id,
                row.Status == JobStatus.Done
                    ? new Outcome(
                        row.Verdict ?? Verdict.JE,
                        row.Score,
                        row.Objective,
                        row.GroupScores,
                        row.Revision.JudgingKey != key
                    )
                    {
                        JudgingId = row.Id,
                    }
                    : null
            ))
            .ToListAsync();

        // As with any rejudge, a judging that failed or has not ended replaces no result.
        var bestFirst = results.OrderBy(result => result.Outcome is null or { Verdict: Verdict.JE });
        return [.. bestFirst.DistinctBy(result => entry.FinalVersion > 0 ? result.ParticipantId!.Value : result.Id)];
    }

    /// <summary>Lets the standings follow the problems' present tests again, where they kept earlier ones.</summary>
    public static Task DropKeptAsync(JudgeDb db, int contestId) =>
        db
            .ContestProblems.Where(row => row.ContestId == contestId)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.KeptRevisionId, (int?)null));

    private static IQueryable<Judging> JudgingsOf(JudgeDb db, ContestProblem entry) =>
        entry.FinalVersion > 0
            ? db.Judgings.Where(row => row.RevisionId == entry.FinalRevisionId)
            : db.Judgings.Where(row =>
                row.Submission.ContestId == entry.ContestId
                && row.Submission.ProblemId == entry.ProblemId
                && row.RevisionId <= entry.KeptRevisionId
                && row.Reason <= JudgingReason.Rejudge
            );
}
