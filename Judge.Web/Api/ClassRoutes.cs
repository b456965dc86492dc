using System.ComponentModel;
using Judge.App.Assignments;
using Judge.App.Classes;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Judge.Web.Api;

internal static class ClassRoutes
{
    public static void MapClasses(this RouteGroupBuilder api) =>
        api.MapGet("/classes/{slug}/gradebook", ReadGradebookAsync)
            .RequireAuthorization(Policies.CreateClasses)
            .WithTags("Classes")
            .WithName("getGradebook")
            .WithSummary("Read every pupil's marks in a class that the caller teaches")
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .NeedingToken();

    private static async Task<GradebookItem> ReadGradebookAsync(
        string slug,
        [Description("The first day of the deadlines, such as 2027-03-01.")] string? from,
        [Description("Their last day.")] string? to,
        ClassReader classes,
        MarkReader marks
    )
    {
        if (
            await classes.FindAsync(slug) is not { } found
            || await marks.GradebookAsync(found.Id, Term.Parse(from, to)) is not { } book
        )
        {
            throw new BadHttpRequestException($"You teach no class '{slug}'.", StatusCodes.Status404NotFound);
        }

        var columns = book.Homework.Select(set => new AssignmentItem(
            set.Id,
            set.Title,
            set.OpensAt,
            set.DueAt,
            set.Points
        ));
        var rows = book.Rows.Select(row => new GradebookRow(
            row.Pupil.User,
            row.Pupil.FullName,
            book.TotalOf(row),
            [.. book.Homework.Select(set => ItemOf(set, row.In(set)))]
        ));
        return new GradebookItem(found.Slug, book.Points, [.. columns], [.. rows]);
    }

    private static MarkItem ItemOf(SetHomework set, HomeworkMark mark) =>
        new(set.Id, set.Title, mark.Points, mark.IsLate, mark.IsPending, mark.IsOverridden);
}

internal sealed record GradebookItem(
    string Class,
    double MaxTotal,
    IReadOnlyList<AssignmentItem> Assignments,
    IReadOnlyList<GradebookRow> Rows
);

internal sealed record AssignmentItem(
    int Id,
    string Title,
    DateTimeOffset OpensAt,
    DateTimeOffset DueAt,
    double MaxMark
);

internal sealed record GradebookRow(string User, string FullName, double Total, IReadOnlyList<MarkItem> Assignments);

internal sealed record MarkItem(int Id, string Title, double Mark, bool Late, bool Pending, bool Overridden);
