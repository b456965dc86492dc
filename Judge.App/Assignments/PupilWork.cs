using Judge.Core.Marks;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Assignments;

/// <param name="Points">Null went back to the calculated mark.</param>
public sealed record OverrideEntry(int ProblemId, double? Points, string Reason, string Author, DateTimeOffset At);

/// <param name="Attempts">The newest first.</param>
/// <param name="History">The newest first.</param>
public sealed record ProblemWork(
    SetProblem Problem,
    ProblemMark Mark,
    IReadOnlyList<MarkedAttempt> Attempts,
    IReadOnlyList<OverrideEntry> History
);

/// <summary>All that one pupil has done in one homework. It holds nothing of another pupil.</summary>
public sealed record PupilWork(
    MarkedPupil Pupil,
    SetHomework Homework,
    HomeworkMark Mark,
    IReadOnlyList<ProblemWork> Problems
)
{
    /// <summary>Null unless the class has that homework and that pupil.</summary>
    internal static async Task<PupilWork?> ReadAsync(JudgeDb db, ClassMarks marks, int homeworkId, int? userId)
    {
        if (marks.FindHomework(homeworkId) is not { } homework || marks.FindPupil(userId) is not { } row)
        {
            return null;
        }

        var history = await db
            .MarkOverrides.Where(entry => entry.HomeworkId == homeworkId && entry.UserId == userId)
            .OrderByDescending(entry => entry.Id)
            .Select(entry => new OverrideEntry(
                entry.ProblemId,
                entry.Points,
                entry.Reason,
                entry.Author.FullName == "" ? entry.Author.UserName! : entry.Author.FullName,
                entry.At
            ))
            .ToListAsync();
        var problems = homework.Problems.Zip(row.In(homework).Problems, (problem, mark) =>
            new ProblemWork(
                problem,
                mark,
                [.. (row.Attempts.GetValueOrDefault(problem.Id) ?? []).OrderByDescending(one => (one.At, one.Id))],
                history.FindAll(entry => entry.ProblemId == problem.Id)
            )
        );
        return new PupilWork(row.Pupil, homework, row.In(homework), [.. problems]);
    }
}
