using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Assignments;

/// <summary>What a user sees after signing in.</summary>
/// <param name="Contests">Those that they take part in and that are running or coming, the earliest first.</param>
/// <param name="Homework">All their own, the earliest deadline first.</param>
/// <param name="Classes">Those that they are a pupil of.</param>
/// <param name="Taught">The open homework of the classes that they teach, the earliest deadline first.</param>
public sealed record HomeView(
    IReadOnlyList<ContestView> Contests,
    IReadOnlyList<OwnHomework> Homework,
    IReadOnlyList<SchoolClass> Classes,
    IReadOnlyList<(string Class, HomeworkProgress Progress)> Taught
);

public sealed class HomeReader(
    JudgeDb db,
    Visibility visibility,
    OwnHomeworkReader own,
    MarkCache cache,
    TimeProvider clock
)
{
    public async Task<HomeView> ReadAsync()
    {
        var (now, viewer) = (clock.GetUtcNow(), visibility.Viewer);
        var entries = await visibility
            .Participations.AsNoTracking()
            .Include(row => row.Contest)
            .Where(row => now < row.End)
            .OrderBy(row => row.Start)
            .ThenBy(row => row.Id)
            .ToListAsync();
        var classes = await db
            .Enrolments.AsNoTracking()
            .Where(row => row.UserId == viewer.UserId)
            .Select(row => row.Class)
            .OrderBy(row => row.ArchivedAt != null)
            .ThenByDescending(row => row.Id)
            .ToListAsync();
        return new HomeView(
            entries.ConvertAll(row => new ContestView(row.Contest, row, now)),
            viewer.IsPupil ? await own.ListAsync() : [],
            classes,
            viewer.CanCreateClasses ? await TaughtAsync(now) : []
        );
    }

    // An admin may open every class, but their own page lists only those that name them as a teacher.
    private async Task<List<(string, HomeworkProgress)>> TaughtAsync(DateTimeOffset now)
    {
        var userId = visibility.Viewer.UserId;
        var open = await visibility
            .TaughtHomework.Where(row =>
                row.Class.ArchivedAt == null
                && db.Staff.Any(staff => staff.ClassId == row.ClassId && staff.UserId == userId)
                && row.OpensAt <= now
                && (now <= row.DueAt || row.Extensions.Any(extension => now <= extension.DueAt))
            )
            .Select(row => new { row.ClassId, row.Class.Title })
            .Distinct()
            .ToListAsync();
        List<(string Class, HomeworkProgress Progress)> all = [];
        foreach (var taught in open)
        {
            var marks = await cache.ReadAsync(taught.ClassId);
            all.AddRange(marks.Homework.Select(set => (taught.Title, marks.ProgressIn(set, now))));
        }

        return
        [
            .. all.Where(one => one.Progress.Phase == HomeworkPhase.Open)
                .OrderBy(one => (one.Progress.Homework.DueAt, one.Progress.Homework.Id)),
        ];
    }
}
