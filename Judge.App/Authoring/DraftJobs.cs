using Judge.App.Jobs;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>Starts, reads and cancels the long work on drafts.</summary>
public sealed class DraftJobs(JudgeDb db, JobQueue queue)
{
    /// <summary>The new job replaces the problem's last one of that kind, which stops if it is running.</summary>
    public Task StartAsync(DraftState draft, DraftJobKind kind) =>
        queue.ReplaceAsync(
            new GeneralJob
            {
                Kind = kind == DraftJobKind.Solutions ? JobKinds.DraftSolutions : JobKinds.DraftCompletion,
                ProblemId = draft.Problem.Id,
                Key = draft.KeyOf(kind),
            }
        );

    public Task CancelAsync(long id) => queue.CancelAsync(id);

    internal async Task<List<DraftJob>> OfAsync(int problemId)
    {
        var rows = await JobKinds
            .Draft.JobsIn(db)
            .AsNoTracking()
            .Where(job => job.ProblemId == problemId)
            .ToListAsync();
        return [.. rows.Select(row => new DraftJob(row)).OrderBy(job => job.Kind)];
    }
}
