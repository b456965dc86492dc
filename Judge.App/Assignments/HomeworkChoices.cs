using Judge.App.Classes;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Assignments;

/// <summary>An assignment as one teacher may know it.</summary>
/// <param name="Given">Its homework in the classes that they teach, with the classes loaded.</param>
/// <param name="Problems">Its problems, which they may keep even if they could not add them.</param>
/// <param name="WhyFixed">Why they may change only their own classes' times. Null if they may change all.</param>
public sealed record AssignmentView(
    AssignmentPlan Plan,
    IReadOnlyList<Homework> Given,
    IReadOnlyList<Problem> Problems,
    string? WhyFixed
);

/// <summary>What the form of a homework shows and offers to the viewer.</summary>
public sealed class HomeworkChoices(JudgeDb db, Visibility visibility, ClassReader classes)
{
    public Task<List<Problem>> ProblemsAsync() =>
        visibility.AssignableProblems.AsNoTracking().OrderBy(row => row.Title).ThenBy(row => row.Id).ToListAsync();

    public Task<List<SchoolClass>> ClassesAsync() => classes.CurrentAsync();

    /// <summary>The assignment of a homework. Null for another teacher's, as for a missing one.</summary>
    public async Task<AssignmentView?> FindAsync(int homeworkId)
    {
        var taught = visibility.TaughtHomework;
        var assignment = await db
            .Assignments.AsNoTracking()
            .Include(row => row.Problems.OrderBy(entry => entry.Position))
                .ThenInclude(entry => entry.Problem)
            .SingleOrDefaultAsync(row => taught.Any(own => own.Id == homeworkId && own.AssignmentId == row.Id));
        if (assignment is null)
        {
            return null;
        }

        var all = await db
            .Homework.AsNoTracking()
            .Include(row => row.Class)
            .Where(row => row.AssignmentId == assignment.Id)
            .OrderBy(row => row.Id)
            .ToListAsync();
        var own = all.FindAll(row => visibility.Viewer.Teaches(row.Class));
        var plan = new AssignmentPlan(
            assignment.Title,
            assignment.TimeZone,
            assignment.Problems.ConvertAll(entry => new PlannedProblem(entry.Problem.Slug, entry.Points))
        )
        {
            Description = assignment.Description,
            LateKind = assignment.LateKind,
            LatePercent = assignment.LatePercent,
            WithholdsHelp = assignment.WithholdsHelp,
        };
        var whyFixed =
            own.Count < all.Count ? "A class that you do not teach has this homework too"
            : own.Find(row => row.Class.IsArchived) is { } kept
                ? $"The archived class {kept.Class.Title} has this homework too"
            : null;
        return new AssignmentView(
            plan,
            own,
            assignment.Problems.ConvertAll(entry => entry.Problem),
            whyFixed is null ? null : $"{whyFixed}, so you can change only the times. To change more, make a copy."
        );
    }
}

internal static class TaughtHomework
{
    public const string Missing = "This homework has been removed, or you do not teach its class.";

    /// <summary>With its assignment loaded, and not tracked.</summary>
    public static async Task<Homework> GetHomeworkAsync(this Visibility visibility, int id) =>
        await visibility
            .TaughtHomework.AsNoTracking()
            .Include(row => row.Assignment)
            .SingleOrDefaultAsync(row => row.Id == id)
        ?? throw new BadInputException(Missing);
}
