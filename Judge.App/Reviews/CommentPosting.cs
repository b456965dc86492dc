using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Core.Submissions;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Reviews;

/// <summary>Takes the comments of those who supervise a submission, and its author's answers.</summary>
public sealed class CommentPosting(
    JudgeDb db,
    Visibility visibility,
    ClassWork classWork,
    Throttle throttle,
    TimeProvider clock
)
{
    private int WriterId => visibility.Viewer.UserId ?? throw new BadInputException("Sign in to write a comment.");

    /// <param name="line">From 1, or 0 for the whole submission.</param>
    public Task AddAsync(long submissionId, int line, string? text) =>
        db.InTransactionAsync(async () =>
        {
            var writerId = WriterId;
            var submission = await db
                .Submissions.AsNoTracking()
                .Include(row => row.User)
                .Include(row => row.Source)
                .SingleOrDefaultAsync(row => row.Id == submissionId);
            if (submission is null || (submission.UserId != writerId && !visibility.Supervises(submissionId)))
            {
                throw new BadInputException("Only a submission's teachers and its jury can comment on it.");
            }

            if (
                submission.UserId == writerId
                && !await visibility.Comments.AnyAsync(row => row.SubmissionId == submissionId && row.Line == line)
            )
            {
                throw new BadInputException("There is no comment here to answer. It may have been deleted.");
            }

            RequireLine(submission, line);
            await SaveAsync([await ComposeAsync(submission, line, Clean(text))]);
        });

    /// <summary>Puts one comment on the whole of several pupils' submissions: on all of them, or on none.</summary>
    /// <param name="homework">One that the viewer teaches, with its class loaded.</param>
    /// <returns>How many submissions got it.</returns>
    public Task<int> AddToAllAsync(Homework homework, IReadOnlyCollection<long> submissionIds, string? text) =>
        db.InTransactionAsync(async () =>
        {
            var (clean, writerId) = (Clean(text), WriterId);
            var submissions = await classWork
                .SubmissionsOf(homework)
                .AsNoTracking()
                .Include(row => row.User)
                .Where(row => submissionIds.Contains(row.Id))
                .ToListAsync();
            if (submissions.Count < submissionIds.Distinct().Count())
            {
                throw new BadInputException(
                    "One of these pupils is no longer in the class. Check the list and send again."
                );
            }

            submissions.RemoveAll(row => row.UserId == writerId);
            if (submissions.Count == 0)
            {
                throw new BadInputException("Tick at least one pupil.");
            }

            List<Composed> comments = [];
            foreach (var submission in submissions.OrderBy(row => row.Id))
            {
                comments.Add(await ComposeAsync(submission, 0, clean));
            }

            await SaveAsync(comments);
            return submissions.Count;
        });

    /// <summary>Deleting it twice is the same as once.</summary>
    public Task DeleteAsync(long submissionId, long commentId) =>
        db.InTransactionAsync(async () =>
        {
            var writerId = WriterId;
            var comment = visibility.Comments.Where(row => row.Id == commentId && row.SubmissionId == submissionId);
            if (await comment.AnyAsync(row => row.AuthorId != writerId))
            {
                throw new BadInputException("Only its writer can delete a comment.");
            }

            await comment.ExecuteDeleteAsync();
        });

    private static string Clean(string? text) =>
        TextFile.Normalise(text ?? "").Trim() switch
        {
            "" => throw new BadInputException("The comment is empty. Write something first."),
            { Length: > Bounds.Comment } clean => throw new BadInputException(
                $"A comment has at most {Bounds.Comment:N0} characters, and this one has {clean.Length:N0}."
            ),
            var clean => clean,
        };

    private static void RequireLine(Submission submission, int line)
    {
        var lines = submission.Language == SubmittedOutputs.Language ? 0 : Discussion.LinesOf(submission.Source.Text);
        if (line < 0 || line > lines)
        {
            throw new BadInputException(
                lines == 0
                    ? "This submission has no lines. Leave the line empty to comment on the whole of it."
                    : $"There is no line {line}. The source has {Format.Count(lines, "line")}."
            );
        }
    }

    /// <summary>A comment is news to the submission's author, and to all who have written in its thread.</summary>
    private async Task<Composed> ComposeAsync(Submission submission, int line, string text)
    {
        if (submission.User.IsErased)
        {
            throw new BadInputException($"Submission {submission.Id} was erased, so it takes no comments.");
        }

        var earlier = await db
            .Comments.Where(row => row.SubmissionId == submission.Id)
            .Select(row => new { row.Line, row.AuthorId })
            .ToListAsync();
        if (earlier.Count >= Bounds.SubmissionComments)
        {
            throw new BadInputException(
                $"Submission {submission.Id} has {Bounds.SubmissionComments} comments, and that is the limit."
            );
        }

        var comment = new Comment
        {
            SubmissionId = submission.Id,
            Line = line,
            AuthorId = WriterId,
            Text = text,
            At = clock.GetUtcNow(),
        };
        var readers = earlier.Where(row => row.Line == line).Select(row => row.AuthorId).Append(submission.UserId);
        return new Composed(comment, [.. readers.Except([WriterId])]);
    }

    private Task<int> SaveAsync(List<Composed> comments)
    {
        throttle.Take(Bounds.Comments, visibility.Viewer, "You have written too many comments.");
        foreach (var (comment, readers) in comments)
        {
            db.Comments.Add(comment);
            db.UnreadComments.AddRange(readers.Select(id => new UnreadComment { UserId = id, Comment = comment }));
        }

        return db.SaveChangesAsync();
    }

    private sealed record Composed(Comment Comment, List<int> Readers);
}
