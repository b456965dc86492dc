using Judge.Core.Text;

namespace Judge.Core.Problems;

/// <summary>
/// How a problem is set in a contest. A problem brings defaults, and each contest keeps its own copy. Null means no
/// limit.
/// </summary>
public sealed record ContestTerms
{
    public const int Largest = Bounds.ContestTerm;

    /// <summary>The word that lifts a default.</summary>
    public const string Off = "off";

    /// <summary>The keys that <see cref="With"/> reads.</summary>
    public static IReadOnlyList<string> Keys { get; } = ["provisionalTests", "provisionalCases", "maxSubmissions"];

    /// <summary>Until the end, only this many tests of each group count: its first.</summary>
    public int? ProvisionalTests { get; init; }

    /// <summary>Until the end, only this many cases of each test count towards a raw value: its first.</summary>
    public int? ProvisionalCases { get; init; }

    public int? MaxSubmissions { get; init; }

    public bool IsProvisional => ProvisionalTests is not null || ProvisionalCases is not null;

    /// <summary>These terms, but for those that the YAML gives.</summary>
    public ContestTerms With(YamlValue yaml)
    {
        return new ContestTerms
        {
            ProvisionalTests = Read(Keys[0], ProvisionalTests),
            ProvisionalCases = Read(Keys[1], ProvisionalCases),
            MaxSubmissions = Read(Keys[2], MaxSubmissions),
        };

        int? Read(string key, int? usual) =>
            yaml.Optional(key) is not { } value ? usual
            : value.AsText() == Off ? null
            : value.AsInteger(1, Largest);
    }
}
