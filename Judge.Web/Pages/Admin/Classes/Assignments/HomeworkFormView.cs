using Judge.App.Assignments;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Data.Entities;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

/// <summary>What <c>_Form</c> shows.</summary>
/// <param name="Given">The classes whose times it shows, each with its key in the form.</param>
/// <param name="Proposed">The times in the row of a further class.</param>
/// <param name="Problems">Those on offer.</param>
/// <param name="Further">The classes that may be added.</param>
internal sealed record HomeworkFormView(
    AssignmentPlan Plan,
    IReadOnlyList<(string Key, SchoolClass Class, string Opens, string Due)> Given,
    (string Opens, string Due) Proposed,
    IReadOnlyList<Problem> Problems,
    IReadOnlyList<SchoolClass> Further
)
{
    /// <summary>Whether only the times can be changed.</summary>
    public bool IsFixed { get; init; }

    /// <summary>The ids of the problems that may go to a further class. The others may only stay.</summary>
    public IReadOnlySet<int> Assignable { get; init; } = new HashSet<int>();

    public int FurtherRows => IsFixed ? 0 : Math.Min(Further.Count, Bounds.HomeworkClasses - Given.Count);

    /// <param name="source">The assignment to copy, if any.</param>
    public static async Task<HomeworkFormView> ForNewAsync(
        HomeworkChoices choices,
        SchoolClass first,
        AssignmentView? source,
        DateTimeOffset now
    )
    {
        var plan = source?.Plan ?? new AssignmentPlan("", "UTC", []);
        var (opens, due) = (
            HomeworkForm.Show(now, plan.TimeZone),
            HomeworkForm.Show(now.AddDays(7), plan.TimeZone)[..11] + "23:59"
        );
        return await LoadAsync(
            choices,
            new(plan, [("first", first, opens, due)], (opens, due), source?.Problems ?? [], [])
        );
    }

    public static async Task<HomeworkFormView> OfAsync(
        HomeworkChoices choices,
        AssignmentView assignment,
        Homework shown
    )
    {
        var zone = assignment.Plan.TimeZone;
        var given =
            from row in assignment.Given
            where !row.Class.IsArchived
            select (
                HomeworkForm.KeyOf(row),
                row.Class,
                HomeworkForm.Show(row.OpensAt, zone),
                HomeworkForm.Show(row.DueAt, zone)
            );
        var proposed = (HomeworkForm.Show(shown.OpensAt, zone), HomeworkForm.Show(shown.DueAt, zone));
        return await LoadAsync(
            choices,
            new(assignment.Plan, [.. given], proposed, assignment.Problems, [])
            {
                IsFixed = assignment.WhyFixed is not null,
            }
        );
    }

    private static async Task<HomeworkFormView> LoadAsync(HomeworkChoices choices, HomeworkFormView view)
    {
        var assignable = await choices.ProblemsAsync();
        return view with
        {
            Problems = [.. assignable.UnionBy(view.Problems, problem => problem.Id)],
            Assignable = assignable.Select(problem => problem.Id).ToHashSet(),
            Further = (await choices.ClassesAsync()).FindAll(one => view.Given.All(row => row.Class.Id != one.Id)),
        };
    }
}
