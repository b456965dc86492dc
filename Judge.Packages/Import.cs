using Judge.Core.Problems;

namespace Judge.Packages;

public enum NoteKind
{
    Taken,
    Repaired,
    LeftOut,
}

/// <summary>One line of an import's report.</summary>
/// <param name="Subject">The file, test or setting concerned.</param>
public sealed record ImportNote(NoteKind Kind, string Subject, string Text);

/// <summary>What a package holds, as one of our problems. Its files are staged, and none is stored yet.</summary>
/// <param name="Format">In words: "plain tests".</param>
/// <param name="Slug">A proposal.</param>
/// <param name="Problem">A test that came without an answer has <see cref="TestCase.HasAnswer"/> false.</param>
public sealed record Import(string Format, string Slug, ProblemDefinition Problem, IReadOnlyList<ImportNote> Notes);
