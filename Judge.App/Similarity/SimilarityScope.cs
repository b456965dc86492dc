using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Reviews;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Similarity;

/// <summary>Names what a report is about. Exactly one of the ids is set.</summary>
public sealed record SimilaritySubject(int? HomeworkId = null, int? ContestId = null, int? ProblemId = null);

/// <summary>The submissions of a homework, a contest or a problem that one viewer may have compared.</summary>
public sealed class SimilarityScope
{
    private SimilarityScope(SimilaritySubject subject, string title, string key, IQueryable<Submission> submissions)
    {
        (Subject, Title, Key) = (subject, title, key);
        Submissions = submissions.Where(row => row.Language != SubmittedOutputs.Language && !row.User.IsErased);
    }

    public SimilaritySubject Subject { get; }

    public string Title { get; }

    /// <summary>With its class and its assignment loaded. Null for a contest or a problem.</summary>
    public Homework? Homework { get; private init; }

    internal string Key { get; }

    /// <summary>
    /// Everything that a report shows is read through this, so a right that is lost hides it at once.
    /// </summary>
    internal IQueryable<Submission> Submissions { get; }

    /// <summary>In their order in the homework or the contest.</summary>
    internal IQueryable<Problem> Problems { get; private init; } = null!;

    /// <summary>Null if the subject does not exist, or the viewer may have no report on it.</summary>
    internal static async Task<SimilarityScope?> FindAsync(JudgeDb db, Visibility visibility, SimilaritySubject subject)
    {
        if (subject.HomeworkId is { } homeworkId)
        {
            var taught = visibility
                .TaughtHomework.AsNoTracking()
                .Include(row => row.Class)
                .Include(row => row.Assignment);
            return await taught.SingleOrDefaultAsync(row => row.Id == homeworkId) is not { } homework
                ? null
                : new(
                    subject,
                    homework.Assignment.Title,
                    SimilarityJobs.KeyOfHomework(homeworkId),
                    new ClassWork(db, visibility).SubmissionsOf(homework)
                )
                {
                    Homework = homework,
                    Problems = db
                        .AssignmentProblems.Where(row => row.AssignmentId == homework.AssignmentId)
                        .OrderBy(row => row.Position)
                        .Select(row => row.Problem),
                };
        }

        if (subject.ContestId is { } contestId)
        {
            var contests = visibility.ComparableContests.Where(row => row.Id == contestId);
            return await contests.Select(row => row.Title).SingleOrDefaultAsync() is not { } contest
                ? null
                : new(
                    subject,
                    contest,
                    SimilarityJobs.KeyOfContest(contestId),
                    visibility.Supervised.Where(row => row.ContestId == contestId && row.ParticipantId != null)
                )
                {
                    Problems = db
                        .ContestProblems.Where(row => row.ContestId == contestId)
                        .OrderBy(row => row.Position)
                        .Select(row => row.Problem),
                };
        }

        var problems = visibility.ComparableProblems.Where(row => row.Id == subject.ProblemId);
        return await problems.AsNoTracking().SingleOrDefaultAsync() is not { } problem
            ? null
            : new(
                subject,
                problem.Title,
                SimilarityJobs.KeyOfProblem(problem.Id, visibility.Viewer.UserId!.Value),
                visibility.Supervised.Where(row => row.ProblemId == problem.Id)
            )
            {
                Problems = db.Problems.Where(row => row.Id == problem.Id),
            };
    }

    /// <summary>Joins the members of each team that has submitted here. Each set of user ids is one author.</summary>
    internal async Task<DisjointSets> AuthorsAsync()
    {
        var teams = Submissions.Where(row => row.Participant!.IsTeam).Select(row => row.Participant!);
        var members = await teams
            .SelectMany(team => team.Members)
            .Select(member => new { member.ParticipantId, member.UserId })
            .Distinct()
            .ToListAsync();
        var authors = new DisjointSets();
        foreach (var team in members.GroupBy(member => member.ParticipantId, member => member.UserId))
        {
            foreach (var member in team)
            {
                authors.Join(team.First(), member);
            }
        }

        return authors;
    }

    /// <summary>For each problem that has submissions.</summary>
    internal Task<Dictionary<int, SubmissionTally>> TalliesAsync() =>
        Submissions
            .GroupBy(row => row.ProblemId)
            .Select(rows => new
            {
                rows.Key,
                Tally = new SubmissionTally(rows.Count(), rows.Max(row => row.Id), rows.Sum(row => row.Id)),
            })
            .ToDictionaryAsync(row => row.Key, row => row.Tally);
}
