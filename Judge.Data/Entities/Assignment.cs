using Judge.Core.Marks;

namespace Judge.Data.Entities;

/// <summary>A set of problems and its rules. Each class that is given it has a row of <see cref="Homework"/>.</summary>
public sealed class Assignment
{
    public int Id { get; set; }

    public required string Title { get; set; }

    /// <summary>Markdown.</summary>
    public string Description { get; set; } = "";

    /// <summary>The IANA name of the zone in which its times were given, and in which late days are counted.</summary>
    public string TimeZone { get; set; } = "UTC";

    public LateKind LateKind { get; set; }

    /// <summary>What a late submission loses, once or for each day.</summary>
    public int LatePercent { get; set; }

    /// <summary>
    /// Whether a pupil gets no editorial, tags or failing input for its problems until their deadline.
    /// </summary>
    public bool WithholdsHelp { get; set; }

    public List<AssignmentProblem> Problems { get; set; } = [];

    public List<Homework> Homework { get; set; } = [];
}

public sealed class AssignmentProblem
{
    public int AssignmentId { get; set; }

    public Assignment Assignment { get; set; } = null!;

    public int ProblemId { get; set; }

    public Problem Problem { get; set; } = null!;

    /// <summary>From 0.</summary>
    public int Position { get; set; }

    /// <summary>The mark for a full score.</summary>
    public double Points { get; set; }
}
