using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Data.Database;

namespace Judge.App.Assignments;

/// <summary>A homework's pupils by its problems.</summary>
/// <param name="Counts">For each problem, how many pupils of all pages are in each state.</param>
public sealed record HomeworkGrid(
    HomeworkProgress Progress,
    Paged<PupilMarks> Rows,
    IReadOnlyList<Dictionary<WorkState, int>> Counts
);

/// <summary>Reads a class's marks for its teachers. For anyone else every answer is null.</summary>
public sealed class MarkReader(JudgeDb db, Viewer viewer, MarkCache cache, TimeProvider clock)
{
    /// <summary>Open and then coming homework, each by deadline. Past homework follows, the latest first.</summary>
    public async Task<List<HomeworkProgress>?> ListAsync(int classId)
    {
        var now = clock.GetUtcNow();
        return await MarksAsync(classId) is { } marks
            ?
            [
                .. marks
                    .Homework.Select(set => marks.ProgressIn(set, now))
                    .OrderBy(one => one.Phase)
                    .ThenBy(one => one.Homework.DueAt.UtcTicks * (one.Phase == HomeworkPhase.Past ? -1 : 1)),
            ]
            : null;
    }

    public async Task<HomeworkGrid?> GridAsync(int classId, int homeworkId, Paging paging)
    {
        if (await MarksAsync(classId) is not { } marks || marks.FindHomework(homeworkId) is not { } homework)
        {
            return null;
        }

        var counts = homework.Problems.Select(
            (_, index) => marks.Pupils.CountBy(row => row.In(homework).Problems[index].State).ToDictionary()
        );
        return new HomeworkGrid(marks.ProgressIn(homework, clock.GetUtcNow()), paging.Slice(marks.Pupils), [.. counts]);
    }

    public async Task<PupilWork?> PupilAsync(int classId, int homeworkId, int userId) =>
        await MarksAsync(classId) is { } marks ? await PupilWork.ReadAsync(db, marks, homeworkId, userId) : null;

    public async Task<Gradebook?> GradebookAsync(int classId, Term term)
    {
        var now = clock.GetUtcNow();
        return await MarksAsync(classId) is { } marks
            ? new Gradebook(
                [.. marks.Homework.Where(set => set.HasOpened(now) && term.Holds(set.DueDate))],
                marks.Pupils
            )
            : null;
    }

    private async Task<ClassMarks?> MarksAsync(int classId) =>
        viewer.TeachesClass(classId) ? await cache.ReadAsync(classId) : null;
}
