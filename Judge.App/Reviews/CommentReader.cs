using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Data.Database;
using Judge.Data.Outages;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Reviews;

/// <param name="Writer">The full name where the viewer may know it, and otherwise the user name.</param>
public sealed record ShownComment(
    long Id,
    int Line,
    string Writer,
    string Text,
    DateTimeOffset At,
    bool IsOwn,
    bool IsNew
);

/// <param name="Line">From 1, or 0 for the whole submission.</param>
public sealed record CommentThread(long SubmissionId, int Line, IReadOnlyList<ShownComment> Comments)
{
    /// <summary>The id of a thread's element on its submission's page.</summary>
    public static string AnchorOf(int line) => $"thread-{line}";

    public static string UrlOf(long submissionId, int line) => $"/submissions/{submissionId}#{AnchorOf(line)}";
}

/// <summary>What a submission's page shows of its author, and of the comments on it.</summary>
/// <param name="Threads">In the order of their lines.</param>
public sealed record Discussion(IReadOnlyList<CommentThread> Threads)
{
    /// <summary>Null unless the author has one, and the viewer is their teacher or an admin.</summary>
    public string? FullName { get; init; }

    public bool IsErased { get; init; }

    public bool CanStart { get; init; }

    /// <summary>Whether the viewer is likely to comment. An admin of a site with no class is not.</summary>
    public bool IsReviewing { get; init; }

    /// <summary>A line break at the end starts no further line.</summary>
    public static int LinesOf(string source) => source.AsSpan().Count('\n') + (source is [] or [.., '\n'] ? 0 : 1);
}

public sealed class CommentReader(JudgeDb db, Visibility visibility)
{
    /// <summary>
    /// Reads the comments for the submission's page. From then on they are no longer new to the viewer.
    /// </summary>
    public async Task<Discussion> OpenAsync(SubmissionView submission)
    {
        var (row, viewer, named) = (submission.Row, visibility.Viewer, visibility.KnownByFullName);
        if (!submission.CanRead)
        {
            return new Discussion([]);
        }

        var supervises = !row.IsOwn && visibility.Supervises(row.Id);
        var author = row.IsOwn
            ? null
            : await db
                .Users.Where(user => user.Id == row.UserId)
                .Select(user => new
                {
                    user.IsErased,
                    FullName = user.FullName != "" && named.Any(known => known.Id == user.Id) ? user.FullName : null,
                })
                .SingleAsync();
        var comments = row.IsOwn || supervises ? await ReadAsync(row.Id) : [];
        await MarkSeenAsync([.. comments.Where(comment => comment.IsNew).Select(comment => comment.Id)]);
        var canStart = supervises && author is { IsErased: false };
        return new Discussion([
            .. comments.GroupBy(comment => comment.Line).Select(same => new CommentThread(row.Id, same.Key, [.. same])),
        ])
        {
            FullName = author?.FullName,
            IsErased = author is { IsErased: true },
            CanStart = canStart,
            IsReviewing = canStart && (!viewer.CanReadAllSubmissions || await visibility.TaughtClasses.AnyAsync()),
        };
    }

    private Task<List<ShownComment>> ReadAsync(long submissionId)
    {
        var (readerId, named) = (visibility.Viewer.UserId, visibility.KnownByFullName);
        return visibility
            .Comments.Where(row => row.SubmissionId == submissionId)
            .OrderBy(row => row.Line)
            .ThenBy(row => row.Id)
            .Select(row => new ShownComment(
                row.Id,
                row.Line,
                row.Author.FullName != "" && named.Any(user => user.Id == row.AuthorId)
                    ? row.Author.FullName
                    : row.Author.UserName!,
                row.Text,
                row.At,
                row.AuthorId == readerId,
                db.UnreadComments.Any(unread => unread.UserId == readerId && unread.CommentId == row.Id)
            ))
            .ToListAsync();
    }

    private async Task MarkSeenAsync(List<long> ids)
    {
        var seen = db.UnreadComments.Where(row =>
            row.UserId == visibility.Viewer.UserId && ids.Contains(row.CommentId)
        );
        try
        {
            await (ids.Count == 0 ? Task.CompletedTask : db.InTransactionAsync(() => seen.ExecuteDeleteAsync()));
        }
        catch (Exception error) when (Outage.Of(error) is not null)
        {
            // Pages can be read while the disk is full. The comments then stay new.
        }
    }
}
