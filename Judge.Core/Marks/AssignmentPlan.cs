using Judge.Core.Contests;

namespace Judge.Core.Marks;

/// <summary>What all classes of an assignment share, as a teacher states it.</summary>
public sealed record AssignmentPlan(string Title, string TimeZone, IReadOnlyList<PlannedProblem> Problems)
{
    public string Description { get; init; } = "";

    public LateKind LateKind { get; init; }

    public int LatePercent { get; init; }

    public bool WithholdsHelp { get; init; }

    /// <summary>The plan as it is stored.</summary>
    /// <exception cref="BadInputException">It breaks a rule or a limit.</exception>
    public AssignmentPlan Checked()
    {
        var (title, description) = (Title.Trim(), Description.ReplaceLineEndings("\n").Trim());
        var hasPercent = LateKind is LateKind.Flat or LateKind.PerDay;
        Require(
            title.Length is > 0 and <= Bounds.HomeworkTitle && !title.Any(char.IsControl),
            $"The title is one line of 1 to {Bounds.HomeworkTitle} characters."
        );
        Require(
            description.Length <= Bounds.HomeworkDescription,
            $"The description has {description.Length:N0} characters, and may have {Bounds.HomeworkDescription:N0}."
        );
        Require(!description.Contains('\0'), "The description holds a NUL character. Remove it.");
        Require(Enum.IsDefined(LateKind), "Choose what late work earns.");
        Require(!hasPercent || LatePercent is >= 1 and <= 100, "Late work loses a whole percentage from 1 to 100.");
        Require(
            Problems.Count is > 0 and <= Bounds.HomeworkProblems,
            $"Homework has 1 to {Bounds.HomeworkProblems} problems."
        );
        HashSet<string> seen = [];
        foreach (var (slug, points) in Problems)
        {
            Require(seen.Add(slug), $"The problem '{slug}' is listed twice.");
            Require(
                MarkRounding.IsMark(points, 0.01, Bounds.HomeworkPoints),
                $"The points of '{slug}' must be above 0 and at most {Bounds.HomeworkPoints:N0}, "
                    + "with at most two decimals."
            );
        }

        return this with
        {
            Title = title,
            Description = description,
            TimeZone = ContestTimes.ZoneNamed(TimeZone).Id,
            LatePercent = hasPercent ? LatePercent : 0,
        };
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new BadInputException(otherwise);
        }
    }
}

/// <param name="Points">The mark for a full score.</param>
public sealed record PlannedProblem(string Slug, double Points);

/// <summary>One class's times, as the clocks of the assignment's zone show them.</summary>
public sealed record PlannedClass(string Slug, DateTime Opens, DateTime Due);
