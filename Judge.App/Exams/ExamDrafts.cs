using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Exams;

/// <summary>What the editor needs to know on a problem of an exam.</summary>
/// <param name="Saved">The server's copy of the pupil's draft, if there is one.</param>
public sealed record ExamWork(int ContestId, ExamDraft? Saved, DateTimeOffset Now);

/// <summary>Keeps what pupils have in the editor during an exam, so that it is there on any computer.</summary>
public sealed class ExamDrafts(JudgeDb db, OfferedLanguages languages, Throttle throttle, TimeProvider clock)
{
    /// <summary>Null outside exams. A pupil still has their draft when they come back to upsolve.</summary>
    public async Task<ExamWork?> OpenAsync(Visibility pupil, string? contestSlug, string problemSlug)
    {
        var contestId = pupil.Viewer.Exam?.ContestId
            ?? (
                contestSlug is null
                    ? null
                    : await pupil
                        .Participations.Where(row => row.Contest.Slug == contestSlug && row.Contest.IsExam)
                        .Select(row => (int?)row.ContestId)
                        .FirstOrDefaultAsync()
            );
        if (contestId is null)
        {
            return null;
        }

        var readable = pupil.Problems.Where(problem => problem.Slug == problemSlug).Select(problem => problem.Id);
        var saved = await db
            .ExamDrafts.AsNoTracking()
            .SingleOrDefaultAsync(row =>
                row.ContestId == contestId && row.UserId == pupil.Viewer.UserId && readable.Contains(row.ProblemId)
            );
        return new ExamWork(contestId.Value, saved, clock.GetUtcNow());
    }

    /// <summary>Keeps the newer of this text and the saved one. It works during a pause too.</summary>
    /// <param name="editedAt">When the text was last typed in, by the server's clock. Null means now.</param>
    /// <returns>The problem's letter.</returns>
    public async Task<string> SaveAsync(
        Viewer pupil,
        string? problemSlug,
        string? language,
        string source,
        DateTimeOffset? editedAt = null
    )
    {
        var (contestId, userId) = (
            pupil.Exam?.ContestId ?? throw new BadInputException("You are in no exam, so the site keeps no draft."),
            pupil.UserId!.Value
        );
        if (source.Length > Bounds.Source.Bytes)
        {
            throw new BadInputException($"A draft may be as large as a source, which is at most {Bounds.Source}.");
        }

        throttle.Take(Bounds.ExamDrafts, pupil, "Your drafts are being saved too often.");
        var (id, now) = (languages.Get(language).Id, clock.GetUtcNow());
        var at = editedAt < now ? editedAt.Value : now;
        return await db.InTransactionAsync(async () =>
        {
            var entry = await db
                .ContestProblems.AsNoTracking()
                .SingleOrDefaultAsync(row => row.ContestId == contestId && row.Problem.Slug == problemSlug)
                ?? throw new BadInputException($"The exam has no problem '{problemSlug}'.");
            var draft = await db.ExamDrafts.FindAsync(contestId, userId, entry.ProblemId)
                ?? db.ExamDrafts.Add(
                    new ExamDraft
                    {
                        ContestId = contestId,
                        UserId = userId,
                        ProblemId = entry.ProblemId,
                        Language = id,
                        Source = "",
                    }
                ).Entity;
            if (draft.EditedAt <= at)
            {
                (draft.Language, draft.Source, draft.EditedAt) = (id, TextFile.Normalise(source), at);
            }

            try
            {
                await db.SaveChangesAsync();
                return entry.Label;
            }
            finally
            {
                // A draft that could not be saved must not fail the submission that follows it.
                db.Entry(draft).State = EntityState.Detached;
            }
        });
    }
}
