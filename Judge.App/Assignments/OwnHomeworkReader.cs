using Judge.App.Permissions;
using Judge.Core.Marks;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Assignments;

/// <summary>One homework as its pupil has it.</summary>
/// <param name="IsOpen">Whether their own deadline is ahead, in a class that is not archived.</param>
public sealed record OwnHomework(string Class, SetHomework Homework, HomeworkMark Mark, bool IsOpen);

/// <summary>The homework that a problem belongs to, with the pupil's own deadline.</summary>
public sealed record HomeworkNote(int Id, string Title, DateTimeOffset Deadline, bool IsPast);

/// <summary>Reads the viewer's own homework and marks, as a pupil.</summary>
public sealed class OwnHomeworkReader(JudgeDb db, Visibility visibility, MarkCache cache, TimeProvider clock)
{
    public async Task<(OwnHomework Summary, PupilWork Work)?> FindAsync(int homeworkId) =>
        await Given(visibility.OwnHomework.Where(row => row.Id == homeworkId)).SingleOrDefaultAsync() is { } given
        && await PupilWork.ReadAsync(db, await cache.ReadAsync(given.ClassId), homeworkId, visibility.Viewer.UserId)
            is { } work
            ? (Summarise(given, work.Homework, work.Mark), work)
            : null;

    /// <summary>Of several, the one that is due next, or else the latest. Only a pupil costs a query.</summary>
    public async Task<HomeworkNote?> OnProblemAsync(int problemId)
    {
        if (!visibility.Viewer.IsPupil)
        {
            return null;
        }

        var (now, userId) = (clock.GetUtcNow(), visibility.Viewer.UserId);
        var found = await visibility
            .OwnHomework.Where(row =>
                row.Class.ArchivedAt == null && row.Assignment.Problems.Any(entry => entry.ProblemId == problemId)
            )
            .OrderBy(row => row.Id)
            .Select(row => new
            {
                row.Id,
                row.Assignment.Title,
                row.DueAt,
                Extension = row
                    .Extensions.Where(own => own.UserId == userId)
                    .Select(own => (DateTimeOffset?)own.DueAt)
                    .FirstOrDefault(),
            })
            .ToListAsync();
        var notes =
            from row in found
            let deadline = MarkTerms.DeadlineOf(row.DueAt, row.Extension)
            orderby deadline < now, (deadline - now).Duration()
            select new HomeworkNote(row.Id, row.Title, deadline, deadline < now);
        return notes.FirstOrDefault();
    }

    /// <summary>The earliest of their own deadlines first.</summary>
    internal async Task<List<OwnHomework>> ListAsync()
    {
        List<OwnHomework> all = [];
        foreach (var inClass in (await Given(visibility.OwnHomework).ToListAsync()).GroupBy(row => row.ClassId))
        {
            var marks = await cache.ReadAsync(inClass.Key);
            var own = marks.FindPupil(visibility.Viewer.UserId);
            foreach (var given in inClass)
            {
                if (own is not null && marks.FindHomework(given.Id) is { } homework)
                {
                    all.Add(Summarise(given, homework, own.In(homework)));
                }
            }
        }

        return [.. all.OrderBy(one => (one.Mark.Terms.Deadline, one.Homework.Id))];
    }

    private static IQueryable<GivenTo> Given(IQueryable<Data.Entities.Homework> homework) =>
        homework.Select(row => new GivenTo(row.Id, row.ClassId, row.Class.Title));

    private OwnHomework Summarise(GivenTo given, SetHomework homework, HomeworkMark mark) =>
        new(given.Class, homework, mark, mark.Terms.ArchivedAt is null && clock.GetUtcNow() <= mark.Terms.Deadline);

    private sealed record GivenTo(int Id, int ClassId, string Class);
}
