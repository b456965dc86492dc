using Judge.App.Permissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Reviews;

/// <param name="Writer">The full name where the viewer may know it, and otherwise the user name.</param>
public sealed record NewComment(
    long SubmissionId,
    int Line,
    string Problem,
    string Writer,
    string Text,
    DateTimeOffset At
)
{
    public string Url => CommentThread.UrlOf(SubmissionId, Line);
}

/// <summary>The comments that the viewer has been told of, has not seen, and may still read.</summary>
public sealed class NewComments(JudgeDb db, Visibility visibility)
{
    private const int MostListed = 20;

    private IQueryable<Comment> Unread
    {
        get
        {
            var (readerId, readable) = (visibility.Viewer.UserId, visibility.Comments);
            return db
                .UnreadComments.Where(row => row.UserId == readerId && readable.Any(one => one.Id == row.CommentId))
                .Select(row => row.Comment);
        }
    }

    /// <summary>One query, which starts from the viewer's own few rows.</summary>
    public Task<int> CountAsync() => visibility.Viewer.UserId is null ? Task.FromResult(0) : Unread.CountAsync();

    /// <summary>The latest few, with the newest first.</summary>
    public Task<List<NewComment>> ListAsync()
    {
        var named = visibility.KnownByFullName;
        return Unread
            .OrderByDescending(row => row.Id)
            .Take(MostListed)
            .Select(row => new NewComment(
                row.SubmissionId,
                row.Line,
                row.Submission.Problem.Title,
                row.Author.FullName != "" && named.Any(user => user.Id == row.AuthorId)
                    ? row.Author.FullName
                    : row.Author.UserName!,
                row.Text,
                row.At
            ))
            .ToListAsync();
    }
}
