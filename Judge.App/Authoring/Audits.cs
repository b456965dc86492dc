using System.Text;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>Starts and reads the audits of drafts, and makes the edits that they lead to.</summary>
public sealed class Audits(JudgeDb db, JobQueue queue, DraftEditor draftEditor, BlobStore blobs)
{
    /// <summary>The new audit replaces the problem's last one.</summary>
    /// <exception cref="BadInputException">The draft is not complete.</exception>
    public Task StartAsync(DraftState draft, int seconds) =>
        draft.Errors is [var error, ..] ? throw new BadInputException($"The problem cannot be audited yet. {error}")
        : seconds is < 1 or > Bounds.AuditSeconds
            ? throw new BadInputException($"An audit takes 1 to {Bounds.AuditSeconds} seconds.")
        : queue.ReplaceAsync(
            new GeneralJob
            {
                Kind = JobKinds.Audit.Name,
                ProblemId = draft.Problem.Id,
                Key = draft.Definition.AuditKey(),
                ReportJson = new AuditReport { Seconds = seconds }.ToJson(),
            }
        );

    /// <summary>Null if the problem has never been audited on the site.</summary>
    public async Task<AuditView?> FindAsync(DraftState draft) =>
        await JobKinds.Audit.JobsIn(db).AsNoTracking().SingleOrDefaultAsync(job => job.ProblemId == draft.Problem.Id)
            is { } job
            ? new AuditView(job, draft)
            : null;

    /// <summary>Each user's latest accepted program, for the users who solved it last before a moment.</summary>
    /// <param name="teacherId">A teacher's audit takes only the submissions that the teacher supervises.</param>
    public async Task<List<JurySolution>> AcceptedSubmissionsAsync(
        int problemId,
        DateTimeOffset before,
        int? teacherId = null
    )
    {
        var ids = await new Visibility(db, teacherId is null ? Viewer.Jury : Viewer.ReadIgnoringExam(db, teacherId))
            .Supervised.Where(row =>
                row.ProblemId == problemId
                && row.SubmittedAt <= before
                && row.Judging!.Verdict == Verdict.AC
                && row.Language != SubmittedOutputs.Language
            )
            .GroupBy(row => row.UserId)
            .Select(own => own.Max(row => row.Id))
            .OrderByDescending(id => id)
            .Take(Bounds.AuditSubmissions)
            .ToListAsync();
        var rows = await db
            .Submissions.Where(row => ids.Contains(row.Id))
            .OrderByDescending(row => row.Id)
            .Select(row => new
            {
                row.Id,
                row.Language,
                row.Source.Text,
            })
            .ToListAsync();
        return rows.ConvertAll(row => new JurySolution(
            $"submission {row.Id}",
            row.Language,
            row.Text,
            new(Verdict.AC)
        ));
    }

    public Task<DraftState> AddTestsAsync(EditOrigin origin, IReadOnlyList<FoundTest> found) =>
        draftEditor.EditAsync(origin, problem => problem.AddFoundTests(found, blobs));

    /// <summary>Keeps the output that an audit asks about as a test of the checker.</summary>
    public Task<DraftState> LabelAsync(EditOrigin origin, Finding asked, bool isRight) =>
        draftEditor.EditAsync(origin, problem =>
            problem.Label(
                asked.Question! with
                {
                    Output = blobs.Add(Encoding.UTF8.GetBytes(asked.Output!)),
                    IsRight = isRight,
                }
            )
        );
}
