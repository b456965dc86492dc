using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Exams;

/// <summary>Reads an exam for its jury.</summary>
public sealed class ExamReader(JudgeDb db, Visibility visibility, TimeProvider clock)
{
    /// <summary>Null if the contest is gone, or the viewer is not of its jury.</summary>
    public async Task<ExamRoom?> RoomAsync(int contestId)
    {
        var contest = await db.Contests.AsNoTracking().SingleOrDefaultAsync(row => row.Id == contestId);
        if (contest is null || !visibility.Viewer.IsJuryOf(contest))
        {
            return null;
        }

        var pupils = await PupilsAsync(contest);
        var names = pupils.ToDictionary(pupil => pupil.UserId, pupil => pupil.Name);
        var events = await db
            .ExamEvents.AsNoTracking()
            .Where(row => row.ContestId == contestId)
            .OrderByDescending(row => row.At)
            .ThenByDescending(row => row.Id)
            .Take(Bounds.ExamEventsShown)
            .ToListAsync();
        return new ExamRoom(
            contest,
            clock.GetUtcNow(),
            pupils,
            [.. events.Where(row => names.ContainsKey(row.UserId)).Select(row => (row, names[row.UserId]))]
        );
    }

    /// <summary>
    /// The titles of the exam's problems that some pupil can read outside it: the public ones, and those of their
    /// homework.
    /// </summary>
    public Task<List<string>> KnownProblemsAsync(Contest contest)
    {
        var (open, pupils) = (
            visibility.For(Viewer.Anonymous).Problems,
            db.OfficialIn(contest).SelectMany(row => row.Members).Select(member => member.UserId)
        );
        var homework = db
            .Homework.Where(row => db.Enrolments.Any(one => one.ClassId == row.ClassId && pupils.Contains(one.UserId)))
            .SelectMany(row => row.Assignment.Problems)
            .Select(entry => entry.ProblemId);
        return visibility
            .ContestProblems.Where(entry =>
                entry.ContestId == contest.Id
                && (open.Any(problem => problem.Id == entry.ProblemId) || homework.Contains(entry.ProblemId))
            )
            .OrderBy(entry => entry.Position)
            .Select(entry => entry.Problem.Title)
            .ToListAsync();
    }

    private async Task<List<ExamPupil>> PupilsAsync(Contest contest)
    {
        var named = visibility.KnownByFullName;
        var rows = await (
            from participant in db.OfficialIn(contest).AsNoTracking()
            from member in participant.Members
            select new
            {
                member.UserId,
                member.User.UserName,
                FullName = named.Any(user => user.Id == member.UserId) ? member.User.FullName : "",
                participant,
            }
        ).ToListAsync();
        var seats = await db
            .ExamSeats.AsNoTracking()
            .Where(row => row.ContestId == contest.Id)
            .ToDictionaryAsync(row => row.UserId);
        var counts = await db
            .Submissions.Where(row => row.ContestId == contest.Id && row.ParticipantId != null)
            .GroupBy(row => row.UserId)
            .Select(own => new { own.Key, Count = own.Count() })
            .ToDictionaryAsync(own => own.Key, own => own.Count);
        return
        [
            .. rows.Select(row => new ExamPupil(
                    row.UserId,
                    row.UserName!,
                    row.FullName == "" ? row.UserName! : row.FullName,
                    row.participant,
                    seats.GetValueOrDefault(row.UserId)
                )
                {
                    Submissions = counts.GetValueOrDefault(row.UserId),
                })
                .OrderBy(pupil => pupil.Name, StringComparer.OrdinalIgnoreCase)
                .ThenBy(pupil => pupil.UserId),
        ];
    }
}
