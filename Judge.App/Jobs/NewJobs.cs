using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Jobs;

/// <summary>Adds work to the queue, within the bounds that keep one teacher from filling it.</summary>
internal static class NewJobs
{
    /// <summary>Stores a job behind the others of its kind. The caller announces it.</summary>
    public static Task AddJobAsync(this JudgeDb db, GeneralJob job, DateTimeOffset now) =>
        db.InTransactionAsync(async () =>
        {
            job.TeacherId ??= Allowance.Current?.TeacherId;
            var unfinished = db.GeneralJobs.Where(row =>
                row.TeacherId == job.TeacherId && row.Status <= JobStatus.Running
            );
            if (job.TeacherId is not null && await unfinished.CountAsync() >= Bounds.TeacherJobs)
            {
                throw new BadInputException(
                    $"You have {Bounds.TeacherJobs} jobs waiting, such as audits and drafts whose tests are being "
                        + "made, and that is the limit. Try again when some have ended."
                );
            }

            (job.QueuedAt, job.QueueOrder) = (now, now.UtcTicks);
            db.GeneralJobs.Add(job);
            await db.SaveChangesAsync();
            db.Entry(job).State = EntityState.Detached;
        });

    /// <summary>
    /// Call it before queuing rejudges or previews. It refuses a teacher whose problems have too many unfinished.
    /// </summary>
    public static async Task RequireRoomForRejudgesAsync(this JudgeDb db)
    {
        if (Allowance.Current?.TeacherId is not { } teacherId)
        {
            return;
        }

        var unfinished = await db.Judgings.CountAsync(row =>
            row.Status <= JobStatus.Running
            && row.Reason != JudgingReason.Submitted
            && db.Staff.Any(own => own.UserId == teacherId && own.ProblemId == row.Revision.ProblemId)
        );
        if (unfinished >= Bounds.TeacherRejudges)
        {
            throw new BadInputException(
                $"{Format.Number(unfinished)} rejudges of your problems are still waiting. Try again when fewer than "
                    + $"{Format.Number(Bounds.TeacherRejudges)} are left."
            );
        }
    }
}
