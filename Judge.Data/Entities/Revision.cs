using Judge.Core.Problems;

namespace Judge.Data.Entities;

/// <summary>One state of a problem. Its definition never changes; read it through <c>DefinitionCache</c>.</summary>
public sealed class Revision
{
    public int Id { get; set; }

    public int ProblemId { get; set; }

    /// <summary>From 1, in the order of publishing. Null on a revision for a preview or a final ranking.</summary>
    public int? Number { get; set; }

    public required string DefinitionJson { get; set; }

    /// <inheritdoc cref="ProblemDefinition.JudgingKey"/>
    public required string JudgingKey { get; set; }

    /// <summary>Null when the revision came with the judge itself, or from the command line.</summary>
    public int? AuthorId { get; set; }

    public User? Author { get; set; }

    /// <summary>Whether it has reseeded tests. An upgrade must then not put the public ones back.</summary>
    public bool HasSecretSeeds { get; set; }

    /// <summary>Whether it holds the tests of a contest's final ranking.</summary>
    public bool IsFinal { get; set; }

    public string Note { get; set; } = "";

    public DateTimeOffset CreatedAt { get; set; }
}
