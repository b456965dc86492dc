using System.Text.Json;

namespace Judge.Core.Problems;

/// <summary>An entry of <see cref="ProblemFields"/>.</summary>
/// <param name="Name">The property of <see cref="ProblemDefinition"/>, such as "Passes" or "Limits.Time".</param>
/// <param name="Describe">The sentences that say how the field differs between two definitions.</param>
/// <param name="KeyParts">What the field adds to the keys. Empty if it affects no result.</param>
internal sealed record ProblemField(
    string Name,
    Func<ProblemDefinition, ProblemDefinition, IEnumerable<string>> Describe,
    IReadOnlyList<KeyPart> KeyParts
);

/// <summary>
/// Builds a <see cref="ProblemField"/>. Only the <c>Affects</c> methods return one, so an entry that does not say what
/// it affects does not compile.
/// </summary>
internal sealed class ProblemFieldBuilder<T>(string name, Func<ProblemDefinition, T> read)
{
    private Func<ProblemDefinition, ProblemDefinition, IEnumerable<string>>? describe;

    /// <summary>Shows a change as "Changed <paramref name="what"/> from A to B."</summary>
    public ProblemFieldBuilder<T> ShownAs(string what, Func<T, object?>? format = null) =>
        ShownBy(
            (before, after) =>
                format is null
                    ? Changes.Setting(what, read(before), read(after))
                    : Changes.Setting(what, format(read(before)), format(read(after)))
        );

    public ProblemFieldBuilder<T> ShownBy(Func<ProblemDefinition, ProblemDefinition, IEnumerable<string>> sentences)
    {
        describe = sentences;
        return this;
    }

    public ProblemField AffectsNoResult() => Affects();

    /// <summary>When the field changes, every test of every submission runs again.</summary>
    /// <param name="others">What the field adds to the keys besides its value.</param>
    public ProblemField AffectsEveryTest(params KeyPart[] others) =>
        Affects([
            KeyPart.OfResult(JsonNamingPolicy.CamelCase.ConvertName(name.Split('.')[^1]), (problem, _) =>
                read(problem)
            ),
            .. others,
        ]);

    public ProblemField Affects(params KeyPart[] parts) => new(name, describe ?? DescribeByName, parts);

    /// <summary>The default wording: a change of InputFile shows as "Changed the input file."</summary>
    private string[] DescribeByName(ProblemDefinition before, ProblemDefinition after) =>
        Changes.Same(read(before), read(after))
            ? []
            : [$"Changed the {JsonNamingPolicy.KebabCaseLower.ConvertName(name.Split('.')[^1]).Replace('-', ' ')}."];
}
