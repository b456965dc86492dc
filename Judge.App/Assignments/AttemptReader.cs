using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Assignments;

/// <summary>Reads the submissions that marks are made of: all that were not made as a contest's participant.</summary>
public sealed class AttemptReader(JudgeDb db, DefinitionCache definitions)
{
    /// <param name="floor">Only those whose judging has this id or a later one are read.</param>
    /// <returns>By user id.</returns>
    internal async Task<ILookup<int, (int ProblemId, MarkedAttempt Attempt)>> ReadAsync(
        List<int> userIds,
        List<int> problemIds,
        long floor
    )
    {
        // Each "+ 0" keeps the database from an index. Otherwise it would look up every pair of a pupil and a problem.
        var recent = db.Submissions.Where(row => row.JudgingId >= floor).Select(row => row.Id);
        var pupils =
            floor == 0
                ? db.Submissions.Where(row => EF.Parameter(userIds).Contains(row.UserId))
                : db.Submissions.Where(row =>
                    recent.Contains(row.Id) && EF.Parameter(userIds).Contains(row.UserId + 0)
                );
        var rows = await pupils
            .Where(row => row.ParticipantId + 0 == null && EF.Parameter(problemIds).Contains(row.ProblemId + 0))
            .Select(row => new Row(
                row.Id,
                row.UserId,
                row.ProblemId,
                row.SubmittedAt,
                row.Judging!.RevisionId,
                row.Judging.Status == JobStatus.Done ? row.Judging.Verdict : null,
                row.Judging.Score,
                row.Judging.MaxScore,
                row.Judging.Objective
            ))
            .ToListAsync();

        // A raw value is scaled to the reference of the tests that it came from. A new reference brings a rejudge.
        Dictionary<int, RelativePoints> scales = [];
        foreach (var id in rows.Where(row => row.Objective is not null).Select(row => row.RevisionId).Distinct())
        {
            scales[id] = new RelativePoints(await definitions.OfRevisionAsync(id));
        }

        return rows.ToLookup(
            row => row.UserId,
            row => (row.ProblemId, row.On(scales.GetValueOrDefault(row.RevisionId)))
        );
    }

    private sealed record Row(
        long Id,
        int UserId,
        int ProblemId,
        DateTimeOffset At,
        int RevisionId,
        Verdict? Verdict,
        double Score,
        double MaxScore,
        double? Objective
    )
    {
        public MarkedAttempt On(RelativePoints? scale) =>
            new(
                Id,
                At,
                Verdict,
                Verdict is null ? 0 : MarkedAttempt.ShareOf(Verdict, Score, MaxScore, Objective, scale)
            );
    }
}
