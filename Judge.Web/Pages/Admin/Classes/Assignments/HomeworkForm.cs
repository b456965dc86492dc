using System.Globalization;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Marks;
using Judge.Data.Entities;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

/// <summary>A homework's settings. The fields are bound as text, so that a refusal can name what was typed.</summary>
internal sealed class HomeworkForm
{
    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd'T'HH:mm':00'"];

    public string? Title { get; set; }

    public string? Description { get; set; }

    public string? Zone { get; set; }

    /// <summary>A name of <see cref="LateKind"/>.</summary>
    public string? Late { get; set; }

    public string? LatePercent { get; set; }

    public bool WithholdsHelp { get; set; }

    public List<PointsRow> Problems { get; set; } = [];

    /// <summary>
    /// A class that has the homework keeps its key when another is removed, so two editors' times are never mixed up.
    /// </summary>
    public Dictionary<string, TimesRow> Classes { get; set; } = [];

    /// <summary>False where the form offered only the times.</summary>
    public bool HasPlan => (Title ?? Zone ?? Late) is not null;

    public static string KeyOf(Homework homework) => $"given{homework.Id}";

    public static string Show(DateTimeOffset moment, string zone) =>
        ContestTimes.WallTime(moment, zone).ToString(TimeFormats[0]);

    public static DateTime ReadTime(string? text, string what) =>
        DateTime.TryParseExact(
            text?.Trim(),
            TimeFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        )
            ? time
            : throw new BadInputException($"Give {what} as a date and a time of day, such as 2027-03-01T09:00.");

    public static double ReadPoints(string? text, string what) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var points)
            ? points
            : throw new BadInputException($"Give {what} as a number, such as 7.5.");

    public AssignmentPlan ToPlan() =>
        new(
            Title ?? "",
            Zone ?? "",
            [
                .. from row in Problems
                where !string.IsNullOrEmpty(row.Slug)
                select new PlannedProblem(row.Slug!, ReadPoints(row.Points, $"the points of '{row.Slug}'")),
            ]
        )
        {
            Description = Description ?? "",
            LateKind = Enum.GetNames<LateKind>().Contains(Late)
                ? Enum.Parse<LateKind>(Late!)
                : throw new BadInputException("Choose what late work earns."),

            // The plan refuses a zero where its rule needs a percentage.
            LatePercent = int.TryParse(LatePercent, out var percent) ? percent : 0,
            WithholdsHelp = WithholdsHelp,
        };

    public List<PlannedClass> ToClasses() =>
        [
            .. from row in Classes.Values
            where !string.IsNullOrEmpty(row?.Slug)
            select new PlannedClass(
                row.Slug!,
                ReadTime(row.Opens, $"the opening of '{row.Slug}'"),
                ReadTime(row.Due, $"the deadline of '{row.Slug}'")
            ),
        ];
}

internal sealed class PointsRow
{
    public string? Slug { get; set; }

    public string? Points { get; set; }
}

internal sealed class TimesRow
{
    public string? Slug { get; set; }

    public string? Opens { get; set; }

    public string? Due { get; set; }
}
