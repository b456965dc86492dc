using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Permissions;

/// <summary>
/// Says who can see a problem. It has no rule of its own: it asks <see cref="Visibility"/> what a visitor gets. Pages
/// and commands speak of a problem's audience only through this class, so their words cannot differ from the rule.
/// </summary>
public sealed class ProblemAudiences(JudgeDb db, TimeProvider clock)
{
    /// <summary>A description names at most this many of the changes to come.</summary>
    private const int MostChanges = 3;

    private Dictionary<int, Audience>? known;

    /// <summary>The first call reads all problems, so a list costs no more than one row.</summary>
    public async Task<Audience> OfAsync(int problemId) =>
        (known ??= await ReadAllAsync(VisitorAt(clock.GetUtcNow()))).GetValueOrDefault(problemId);

    /// <summary>A word or two for a badge.</summary>
    public async Task<string> LabelAsync(Problem problem) =>
        await OfAsync(problem.Id) switch
        {
            Audience.Everyone => problem.IsPublic ? "Public" : "Released",
            Audience.OpenContest => "In an open contest",
            Audience.Participants => "For participants",
            _ => "Hidden",
        };

    /// <summary>Sentences on who can see the problem now, and on how its contests will change that.</summary>
    public async Task<string> DescribeAsync(int problemId)
    {
        var now = clock.GetUtcNow();
        var (audience, words) = await DescribeAtAsync(problemId, now);
        var present = audience;
        List<string> sentences = [$"{char.ToUpperInvariant(words[0])}{words[1..]}."];
        foreach (var moment in await TurningPointsAsync(problemId, now))
        {
            if (
                sentences.Count <= MostChanges
                && await DescribeAtAsync(problemId, moment) is var then
                && then.Audience != audience
            )
            {
                audience = then.Audience;
                sentences.Add($"From {ContestTimes.InUtc(moment)}, {then.Words}.");
            }
        }

        var classes = db.Homework.Where(row => row.Assignment.Problems.Any(entry => entry.ProblemId == problemId));
        if (
            present != Audience.Everyone
            && await classes.Select(row => row.ClassId).Distinct().CountAsync() is > 0 and var count
        )
        {
            sentences.Add(
                $"It is also homework for {count} {(count == 1 ? "class" : "classes")}, whose teachers can read it. "
                    + "So can their pupils, once the homework opens."
            );
        }

        return string.Join(" ", sentences);
    }

    /// <returns>By problem id. A problem that only admins see is left out.</returns>
    internal static async Task<Dictionary<int, Audience>> ReadAllAsync(Visibility visitor)
    {
        Dictionary<int, Audience> audiences = [];
        foreach (var (audience, problems) in WidestFirst(visitor))
        {
            (await problems.ToListAsync()).ForEach(id => audiences.TryAdd(id, audience));
        }

        return audiences;
    }

    private static (Audience Audience, IQueryable<int> Problems)[] WidestFirst(Visibility visitor) =>
        [
            (Audience.Everyone, visitor.PracticeProblems.Select(problem => problem.Id)),
            (Audience.OpenContest, visitor.Problems.Select(problem => problem.Id)),
            (Audience.Participants, visitor.OpenToParticipants.Select(entry => entry.ProblemId)),
        ];

    private Visibility VisitorAt(DateTimeOffset moment) => new(db, Viewer.Anonymous) { Moment = moment };

    private async Task<(Audience Audience, string Words)> DescribeAtAsync(int problemId, DateTimeOffset moment)
    {
        var visitor = VisitorAt(moment);
        foreach (var (audience, problems) in WidestFirst(visitor))
        {
            if (await problems.ContainsAsync(problemId))
            {
                return (audience, await WordsForAsync(audience, problemId, visitor));
            }
        }

        return (Audience.Admins, $"only {await StaffOfAsync(problemId)} see it");
    }

    private async Task<string> WordsForAsync(Audience audience, int problemId, Visibility visitor)
    {
        var causes = audience switch
        {
            Audience.Everyone => visitor.ReleasedEntries.Where(entry => !entry.Problem.IsPublic),
            Audience.OpenContest => visitor.OpenToParticipants.Where(entry => entry.Contest.IsOpen),
            _ => visitor.OpenToParticipants,
        };
        var ids = causes.Where(entry => entry.ProblemId == problemId).Select(entry => entry.ContestId);
        var titles = await db
            .Contests.Where(contest => ids.Contains(contest.Id))
            .OrderByDescending(contest => contest.ClosesAt)
            .ThenBy(contest => contest.Id)
            .Select(contest => contest.Title)
            .ToListAsync();
        var others = titles.Count > 1 ? $" and {Format.Count(titles.Count - 1, "other contest")}" : "";
        return audience switch
        {
            Audience.Everyone when titles.Count == 0 => "everyone can read and solve it",
            Audience.Everyone => $"everyone can read and solve it, because {titles[0]} releases it at its end",
            Audience.OpenContest => $"everyone can read it in {titles[0]}, which anyone may join",
            _ =>
                $"only {(await StaffOfAsync(problemId)).Replace(" and ", ", ")} and those who compete in {titles[0]}{others} can read it",
        };
    }

    /// <summary>Names those who see a hidden problem at any time.</summary>
    private async Task<string> StaffOfAsync(int problemId)
    {
        var teachers = Visibility.TeachersIn(db);
        var staff = db.Staff.Where(row => teachers.Any(user => user.Id == row.UserId));
        var contests = db
            .ContestProblems.Where(entry => entry.ProblemId == problemId)
            .Select(entry => (int?)entry.ContestId);
        return await staff.AnyAsync(row => contests.Contains(row.ContestId))
                ? "admins, its authors and its contests' juries"
            : await staff.AnyAsync(row => row.ProblemId == problemId) ? "admins and its authors"
            : "admins";
    }

    /// <summary>The moments to come at which the clock alone may change the problem's audience, in order.</summary>
    private async Task<IEnumerable<DateTimeOffset>> TurningPointsAsync(int problemId, DateTimeOffset now)
    {
        var contests = db.Contests.Where(contest => contest.Problems.Any(entry => entry.ProblemId == problemId));
        var times = await contests.Select(contest => new { contest.Start, contest.ClosesAt }).ToListAsync();
        var lastVirtualEnd = await contests
            .SelectMany(contest => contest.Participants)
            .Where(participant => participant.IsVirtual)
            .OrderByDescending(participant => participant.End)
            .Select(participant => participant.End)
            .Take(1)
            .ToListAsync();
        return times
            .SelectMany(time => new[] { time.Start, time.ClosesAt })
            .Union(lastVirtualEnd)
            .Where(moment => moment > now)
            .Order();
    }
}
