using Judge.Core.Editing;

namespace Judge.Data.Entities;

/// <summary>A problem's unpublished edits. The row outlives them, so that a version is never given out twice.</summary>
public sealed class Draft
{
    public int ProblemId { get; set; }

    /// <summary>Null while there are no edits: the editor then shows the current revision.</summary>
    public string? DefinitionJson { get; set; }

    /// <summary>The <see cref="Checks"/> that it has passed, separated by spaces.</summary>
    public string Passed { get; set; } = "";

    /// <summary>How many times it was saved, published or discarded.</summary>
    public int Saves { get; set; }

    /// <summary>The version at which it was last published or discarded.</summary>
    public int SettledVersion { get; set; }
}

/// <summary>Describes one save, for the history and for an admin whose open form the save made stale.</summary>
public sealed class DraftEdit
{
    public long Id { get; set; }

    public int ProblemId { get; set; }

    /// <summary>The version that it made.</summary>
    public int Version { get; set; }

    /// <summary>Null for a save from the command line.</summary>
    public int? AuthorId { get; set; }

    public User? Author { get; set; }

    public required string Words { get; set; }

    public DateTimeOffset At { get; set; }

    /// <summary>The number of the revision that it went into.</summary>
    public int? RevisionNumber { get; set; }
}
