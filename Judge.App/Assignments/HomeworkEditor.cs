using Judge.App.Classes;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Assignments;

/// <summary>Sets, changes and removes homework, as far as the viewer may. Each change is all or nothing.</summary>
public sealed class HomeworkEditor(JudgeDb db, Visibility visibility, HomeworkChoices choices, ChangeFeed changes)
{
    /// <summary>A copy is added in the same way, so it too needs problems that the viewer may set.</summary>
    /// <returns>The id of the first class's homework.</returns>
    public async Task<int> AddAsync(AssignmentPlan plan, IReadOnlyList<PlannedClass> classes)
    {
        var saved = await SaveAsync(async () =>
        {
            var assignment = new Assignment { Title = "" };
            db.Assignments.Add(assignment);
            await ApplyAsync(assignment, plan.Checked(), mayKeepProblems: false);
            await ScheduleAsync(assignment, classes, isSameZone: true);
            return assignment.Homework;
        });
        return saved[0].Id;
    }

    /// <param name="plan">Null leaves all that the classes share as it is.</param>
    /// <param name="classes">New times, and further classes. A class that is not listed keeps its times.</param>
    public Task UpdateAsync(int homeworkId, AssignmentPlan? plan, IReadOnlyList<PlannedClass> classes) =>
        SaveAsync(async () =>
        {
            var view = await choices.FindAsync(homeworkId) ?? throw new BadInputException(TaughtHomework.Missing);
            var addsClass = classes.Any(planned => view.Given.All(row => row.Class.Slug != planned.Slug));
            if (view.WhyFixed is not null && (plan is not null || addsClass))
            {
                throw new BadInputException(view.WhyFixed);
            }

            var assignmentId = view.Given[0].AssignmentId;
            var assignment = await db
                .Assignments.Include(row => row.Problems)
                .SingleAsync(row => row.Id == assignmentId);
            await db.Entry(assignment).Collection(row => row.Homework).LoadAsync();
            if (plan is not null || addsClass)
            {
                await ApplyAsync(assignment, (plan ?? view.Plan).Checked(), mayKeepProblems: !addsClass);
            }

            var scheduled = await ScheduleAsync(assignment, classes, assignment.TimeZone == view.Plan.TimeZone);
            return plan is null ? scheduled : assignment.Homework;
        });

    /// <summary>Takes it from one class, with its extensions and overridden marks. The submissions stay.</summary>
    public async Task RemoveAsync(int homeworkId)
    {
        var homework = await visibility.GetHomeworkAsync(homeworkId);
        await db.ChangeClassAsync(changes, homework.ClassId, async _ =>
        {
            await db.SimilarityJob(SimilarityJobs.KeyOfHomework(homeworkId)).ExecuteDeleteAsync();
            await db.Homework.Where(row => row.Id == homeworkId).ExecuteDeleteAsync();
            await db
                .Assignments.Where(row => row.Id == homework.AssignmentId && row.Homework.Count == 0)
                .ExecuteDeleteAsync();
        });
    }

    /// <param name="change">Returns the homework whose classes it affects.</param>
    private async Task<List<Homework>> SaveAsync(Func<Task<List<Homework>>> change)
    {
        List<Topic> topics = [];
        try
        {
            var saved = await db.InTransactionAsync(async () =>
            {
                List<Homework> affected = [.. await change()];
                foreach (var homework in affected)
                {
                    topics.Add(
                        await db.ChangeClassAsync(changes, homework.ClassId, found => Task.FromResult(found.Topic))
                    );
                }

                return affected;
            });

            // The classes' own announcements came before the commit.
            changes.Announce([.. topics]);
            return saved;
        }
        finally
        {
            // A later save in this scope must not store what was refused, nor read these rows from memory.
            db.ChangeTracker.Clear();
        }
    }

    private async Task ApplyAsync(Assignment assignment, AssignmentPlan plan, bool mayKeepProblems)
    {
        (assignment.Title, assignment.Description, assignment.TimeZone) = (plan.Title, plan.Description, plan.TimeZone);
        (assignment.LateKind, assignment.LatePercent) = (plan.LateKind, plan.LatePercent);
        assignment.WithholdsHelp = plan.WithholdsHelp;

        List<int> kept = mayKeepProblems ? assignment.Problems.ConvertAll(entry => entry.ProblemId) : [];
        var assignable = visibility.AssignableProblems.Select(row => row.Id);
        var allowed = await db
            .Problems.Where(row => kept.Contains(row.Id) || assignable.Contains(row.Id))
            .Select(row => new { row.Slug, row.Id })
            .ToDictionaryAsync(row => row.Slug, row => row.Id);
        List<AssignmentProblem> entries = [];
        foreach (var (slug, points) in plan.Problems)
        {
            if (!allowed.TryGetValue(slug, out var id))
            {
                throw new BadInputException(
                    $"You cannot give a class the problem '{slug}'. "
                        + "Choose one that is open to all, or a published one of your own."
                );
            }

            var entry = assignment.Problems.Find(row => row.ProblemId == id)
                ?? new AssignmentProblem { ProblemId = id };
            (entry.Position, entry.Points) = (entries.Count, points);
            entries.Add(entry);
        }

        assignment.Problems.Clear();
        assignment.Problems.AddRange(entries);
    }

    /// <returns>The homework of the listed classes.</returns>
    private async Task<List<Homework>> ScheduleAsync(
        Assignment assignment,
        IReadOnlyList<PlannedClass> classes,
        bool isSameZone
    )
    {
        var taught = await visibility.TaughtClasses.AsNoTracking().ToDictionaryAsync(row => row.Slug);
        List<Homework> scheduled = [];
        foreach (var planned in classes)
        {
            var given = taught.GetValueOrDefault(planned.Slug)
                ?? throw new BadInputException($"You teach no class '{planned.Slug}'.");
            if (scheduled.Exists(row => row.ClassId == given.Id))
            {
                throw new BadInputException($"{given.Title} is listed twice.");
            }

            var homework = assignment.Homework.Find(row => row.ClassId == given.Id);
            var shown = isSameZone ? homework : null;
            var opens = HomeworkTimes.MomentOf(planned.Opens, assignment.TimeZone, shown?.OpensAt);
            var due = HomeworkTimes.MomentOf(planned.Due, assignment.TimeZone, shown?.DueAt);
            if (due <= opens)
            {
                throw new BadInputException($"The deadline of {given.Title} must be after its opening.");
            }

            homework ??= await GiveAsync(assignment, given);
            (homework.OpensAt, homework.DueAt) = (opens, due);
            scheduled.Add(homework);
        }

        return assignment.Homework.Count is > 0 and <= Bounds.HomeworkClasses
            ? scheduled
            : throw new BadInputException($"Homework is for 1 to {Bounds.HomeworkClasses} classes.");
    }

    private async Task<Homework> GiveAsync(Assignment assignment, SchoolClass given)
    {
        if (await db.Homework.CountAsync(row => row.ClassId == given.Id) >= Bounds.ClassHomework)
        {
            throw new BadInputException(
                $"{given.Title} has {Bounds.ClassHomework} pieces of homework, which is the most that a class may have."
            );
        }

        var homework = new Homework { ClassId = given.Id };
        assignment.Homework.Add(homework);
        return homework;
    }
}
