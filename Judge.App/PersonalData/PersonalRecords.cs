using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.PersonalData;

/// <summary>The lists in a user's export. Each names its fields, so that no hash or key gets in with a row.</summary>
/// <param name="own">What the user may see.</param>
/// <param name="isWhole">Whether to add what is stored about them and shown on no page of theirs.</param>
internal sealed class PersonalRecords(JudgeDb db, Visibility own, bool isWhole)
{
    private readonly int userId = own.Viewer.UserId!.Value;

    public IQueryable<object> Classes =>
        from row in db.Enrolments
        where row.UserId == userId
        orderby row.ClassId
        select new { row.Class.Title, row.JoinedAt };

    public IQueryable<object> Contests =>
        from row in db.ParticipantsWith(userId)
        orderby row.Id
        select new
        {
            Contest = row.Contest.Slug,
            row.Name,
            row.IsTeam,
            row.IsVirtual,
            row.Start,
            row.End,
        };

    public IQueryable<object> Comments =>
        from row in isWhole ? db.Comments : own.Comments
        where row.AuthorId == userId || row.Submission.UserId == userId
        orderby row.Id
        select new
        {
            Submission = row.SubmissionId,
            row.Line,
            Author = row.Author.UserName,
            row.Text,
            row.At,
        };

    public IQueryable<object> Extensions =>
        from row in db.Extensions
        join given in Homework on row.HomeworkId equals given.Id
        where row.UserId == userId
        orderby given.Id
        select new
        {
            Class = given.Class.Title,
            Homework = given.Assignment.Title,
            row.DueAt,
        };

    /// <summary>A pupil's page shows only the mark that counts, and not who gave it.</summary>
    public IQueryable<object> OverriddenMarks =>
        from row in db.MarkOverrides
        join given in Homework on row.HomeworkId equals given.Id
        join problem in db.Problems on row.ProblemId equals problem.Id
        where row.UserId == userId
        where
            isWhole
            || (
                row.Points != null
                && given.Assignment.Problems.Any(entry => entry.ProblemId == row.ProblemId)
                && !db.MarkOverrides.Any(later =>
                    later.Id > row.Id
                    && later.HomeworkId == row.HomeworkId
                    && later.ProblemId == row.ProblemId
                    && later.UserId == userId
                )
            )
        orderby row.Id
        select new
        {
            Class = given.Class.Title,
            Homework = given.Assignment.Title,
            Problem = problem.Slug,
            row.Points,
            row.Reason,
            Author = isWhole ? row.Author.UserName : null,
            row.At,
        };

    /// <summary>No page of a learner's shows these. They name neither the other author nor their submission.</summary>
    public IQueryable<object> SimilarityMarks =>
        from row in db.SimilarityMarks
        where isWhole && (row.First.UserId == userId || row.Second.UserId == userId)
        orderby row.Id
        select new
        {
            Submission = row.First.UserId == userId ? row.FirstId : row.SecondId,
            IsCleared = row.State == PairState.Cleared,
            row.At,
        };

    /// <summary>With their team's, and with what a jury told them of its rulings.</summary>
    public IQueryable<object> Questions =>
        from row in own.Clarifications
        where row.Participant!.Members.Any(member => member.UserId == userId)
        orderby row.Id
        select new
        {
            Contest = row.Contest.Slug,
            row.Question,
            row.Answer,
            At = row.ChangedAt,
        };

    public IQueryable<object> Sessions =>
        from row in db.Sessions
        where row.UserId == userId && (isWhole || (!row.IsEnded && row.Stamp == row.User.SecurityStamp))
        orderby row.Id
        select new
        {
            row.Browser,
            row.Address,
            row.StartedAt,
            row.LastSeenAt,
        };

    public IQueryable<object> ExamDrafts =>
        from row in db.ExamDrafts
        join contest in db.Contests on row.ContestId equals contest.Id
        join problem in db.Problems on row.ProblemId equals problem.Id
        where row.UserId == userId
        orderby row.ContestId, row.ProblemId
        select new
        {
            Contest = contest.Slug,
            Problem = problem.Slug,
            row.Language,
            row.Source,
            row.EditedAt,
        };

    /// <summary>Only invigilators see the seats and the log.</summary>
    public IQueryable<object> ExamSeats =>
        from row in db.ExamSeats
        join contest in db.Contests on row.ContestId equals contest.Id
        where row.UserId == userId && isWhole
        orderby row.ContestId
        select new
        {
            Contest = contest.Slug,
            row.Browser,
            row.Address,
            row.SeenAt,
            row.Action,
            row.Refusals,
        };

    public IQueryable<object> ExamLog =>
        from row in db.ExamEvents
        join contest in db.Contests on row.ContestId equals contest.Id
        where row.UserId == userId && isWhole
        orderby row.Id
        select new
        {
            Contest = contest.Slug,
            Kind = $"{row.Kind}",
            row.Path,
            row.Browser,
            row.Address,
            row.Count,
            row.At,
        };

    public IQueryable<object> Tokens =>
        from row in db.ApiTokens
        where row.UserId == userId
        orderby row.Id
        select new { row.Name, row.CreatedAt };

    private IQueryable<Homework> Homework => isWhole ? db.Homework : own.OwnHomework;

    public async Task<object> AccountAsync(User user) =>
        new
        {
            Name = user.UserName,
            user.FullName,
            FormerNames = (await db.FormerNamesAsync(userId)).Select(former => former.Name),
            Role = $"{UserAdministration.RoleOf(user)}".ToLowerInvariant(),
            user.IsDisabled,
            user.CreatedAt,
            Providers = await db
                .UserLogins.Where(row => row.UserId == userId)
                .OrderBy(row => row.LoginProvider)
                .Select(row => new { Issuer = row.LoginProvider, Subject = row.ProviderKey })
                .ToListAsync(),
        };
}
