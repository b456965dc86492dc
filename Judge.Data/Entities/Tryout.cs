using Judge.Core.Tryouts;
using Judge.Data.Notifications;

namespace Judge.Data.Entities;

/// <summary>Stored by number.</summary>
public enum TryoutKind
{
    Samples = 0,
    OwnInput = 1,

    /// <summary>For a small input that a submission fails.</summary>
    Search = 2,

    /// <summary>
    /// For the visualiser: it scores and draws an output, which the program writes unless it is given.
    /// </summary>
    Drawing = 3,
}

/// <summary>
/// A trial run from the editor, or a search for a failing input. It earns no points. The row holds its own texts, names
/// no blob, and expires.
/// </summary>
public sealed class Tryout : RevisionJob
{
    public TryoutKind Kind { get; set; }

    /// <summary>Who asked for it.</summary>
    public int UserId { get; set; }

    public int ProblemId { get; set; }

    /// <summary>For a search, which takes the source from there.</summary>
    public long? SubmissionId { get; set; }

    public required string Language { get; set; }

    public string Source { get; set; } = "";

    public string Input { get; set; } = "";

    /// <summary>For a drawing: the seed whose input it uses, or null for its author's own input.</summary>
    public long? Seed { get; set; }

    /// <summary>For a drawing. It is loaded only where the whole files are needed.</summary>
    public DrawnFiles? Files { get; set; }

    /// <summary>For a drawing: the case to draw, or null for the painter's choice.</summary>
    public int? Case { get; set; }

    /// <summary>
    /// Whether the jury's programs judge an input that is not a sample. A running contest withholds such help.
    /// </summary>
    public bool IsHelp { get; set; }

    public DateTimeOffset ExpiresAt { get; set; }

    /// <summary>A <see cref="TryoutReport"/>, once it is done.</summary>
    public string? ReportJson { get; set; }

    /// <summary>A search shows on its submission's page.</summary>
    public override Topic Topic => SubmissionId is { } searched ? Topic.Submission(searched) : TopicOf(Id);

    public static Topic TopicOf(long id) => new(nameof(Tryout), id);
}

/// <summary>The files of a drawing. They may be large, and a table of their own keeps the tryout's row small.</summary>
public sealed class DrawnFiles
{
    public long TryoutId { get; set; }

    /// <summary>Null for a seed's input until it is made, and if it is too large to keep.</summary>
    public string? Input { get; set; }

    /// <summary>The output that was given. Otherwise null until the program has written one that can be kept.</summary>
    public string? Output { get; set; }
}
