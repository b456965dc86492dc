using System.Text.Json;
using System.Text.Json.Serialization;
using Judge.Core.Problems;

namespace Judge.Core.Seeds;

/// <summary>
/// All the state of drawing a problem's tests from secret seeds, so that any worker can do the next step.
/// </summary>
public sealed record Redrawing
{
    /// <summary>The revision that it started from.</summary>
    public required int RevisionId { get; init; }

    /// <summary>Null for the command line.</summary>
    public int? AuthorId { get; init; }

    /// <summary>
    /// The least number of new tests. Every generated test is drawn once, and then again in turn until there are
    /// enough.
    /// </summary>
    public int Wanted { get; init; }

    /// <summary>
    /// The problem with the tests that are drawn so far. Null before the first step, and once it is stored.
    /// </summary>
    public ProblemDefinition? Problem { get; init; }

    /// <summary>How many turns of drawing are done. The generated tests take turns in their order.</summary>
    public int Done { get; init; }

    /// <summary>How many tests have a new input.</summary>
    public int Changed { get; init; }

    /// <summary>From 0 to 1.</summary>
    public double Progress { get; init; }

    public bool IsDrawn { get; init; }

    /// <summary>Whether every jury solution has got what it declares.</summary>
    public bool IsChecked { get; init; }

    /// <summary>The results of the jury solutions that have been judged on the new tests.</summary>
    public IReadOnlyList<JuryResult> Results { get; init; } = [];

    /// <summary>Why each generated test that keeps its input does so, by its name.</summary>
    public IReadOnlyDictionary<string, string> Stays { get; init; } = new Dictionary<string, string>();

    /// <summary>The number of the revision, once it is published.</summary>
    public int? Published { get; init; }

    [JsonIgnore]
    public string Doing => IsDrawn ? "Judging the jury's solutions" : "Drawing tests";

    /// <summary>One sentence for each reason why generated tests stay.</summary>
    [JsonIgnore]
    public IEnumerable<string> Notes =>
        Stays
            .GroupBy(stay => stay.Value, stay => stay.Key)
            .Select(same => $"Kept {DefinitionRules.Some([.. same])}: {same.Key}");

    public static Redrawing FromJson(string json) =>
        JsonSerializer.Deserialize<Redrawing>(json, ProblemDefinition.Json)!;

    public string ToJson() => JsonSerializer.Serialize(this, ProblemDefinition.Json);
}

/// <param name="Score">Before any scaling to the best raw value.</param>
public sealed record JuryResult(string Name, Verdict Verdict, double Score, double? Objective);
