using System.Text.Json.Serialization;
using Judge.Core.Text;

namespace Judge.Core.Problems;

/// <summary>
/// How a problem is set in a contest. A problem brings defaults, and each contest keeps its own copy. Null means no
/// limit.
/// </summary>
public sealed record ContestTerms
{
    public const int Largest = Bounds.ContestTerm;

    /// <summary>In YAML, this word removes a limit that the problem has by default.</summary>
    public const string Off = "off";

    /// <summary>The keys that <see cref="With"/> reads.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    ["provisionalTests", "provisionalCases", "maxSubmissions", "finalTests"];

    /// <summary>Until the contest ends, only the first this many tests of each group count.</summary>
    public int? ProvisionalTests { get; init; }

    /// <summary>
    /// Until the contest ends, only the first this many cases of each test count towards a raw value.
    /// </summary>
    public int? ProvisionalCases { get; init; }

    public int? MaxSubmissions { get; init; }

    /// <summary>
    /// After the end, the final ranking judges one submission of each participant on this many new tests.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? FinalTests { get; init; }

    public bool IsProvisional => ProvisionalTests is not null || ProvisionalCases is not null;

    /// <summary>A copy in which the terms that the YAML gives replace these.</summary>
    public ContestTerms With(YamlValue yaml)
    {
        return new ContestTerms
        {
            ProvisionalTests = Read(Keys[0], ProvisionalTests),
            ProvisionalCases = Read(Keys[1], ProvisionalCases),
            MaxSubmissions = Read(Keys[2], MaxSubmissions),
            FinalTests = Read(Keys[3], FinalTests, Bounds.FinalTests),
        };

        int? Read(string key, int? usual, int most = Largest) =>
            yaml.Optional(key) is not { } value ? usual
            : value.AsText() == Off ? null
            : value.AsInteger(1, most);
    }
}
