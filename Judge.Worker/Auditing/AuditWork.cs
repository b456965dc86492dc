using System.Text.Json;
using Judge.Core.Auditing;

namespace Judge.Worker.Auditing;

/// <summary>All that an unfinished audit knows besides its report.</summary>
internal sealed class AuditWork
{
    public int Stage { get; set; }

    public int Step { get; set; }

    /// <summary>The second of the audit at which the stage must stop.</summary>
    public double? StageEnd { get; set; }

    /// <summary>Whether the validators refuse malformed inputs, so that edited ones may be trusted to them.</summary>
    public bool IsValidatorStrict { get; set; }

    /// <summary>By variable: whether some test reaches its lower bound, and its upper one.</summary>
    public Dictionary<string, bool[]> Reached { get; init; } = [];

    /// <summary>The least and the greatest valid number at each kind of place. See <see cref="InputText"/>.</summary>
    public Dictionary<string, long[]> Bounds { get; init; } = [];

    public List<ProbeResult> Probes { get; init; } = [];

    public List<PoolInput> Pool { get; init; } = [];

    /// <summary>How many inputs have been drawn for the pool, valid or not.</summary>
    public int Drawn { get; set; }

    /// <summary>How many slips each test has caught. The best are run first.</summary>
    public Dictionary<string, int> Catches { get; init; } = [];

    public List<Hole> Holes { get; init; } = [];

    public static AuditWork FromJson(string? json) => JsonSerializer.Deserialize<AuditWork>(json ?? "{}")!;

    public string ToJson() => JsonSerializer.Serialize(this);
}

/// <summary>What the checker said of one changed output.</summary>
/// <param name="Proof">Kept only if the checker accepted it.</param>
internal sealed record ProbeResult(string Test, ProbeKind Kind, string Words, bool IsAccepted, Finding? Proof);

/// <summary>A valid input that an audit has made.</summary>
internal sealed record PoolInput(string Text, IReadOnlyList<string> Groups, bool IsGenerated)
{
    /// <summary>Whether all the right solutions agree on it. Null until they have been asked.</summary>
    public bool? IsSound { get; set; }

    /// <summary>How many wrong programs it has broken.</summary>
    public int Breaks { get; set; }
}

/// <summary>A wrong program that earns the points of some groups.</summary>
/// <param name="Suspect">Its place among the audit's suspects.</param>
/// <param name="BrokenBy">The places in the pool of the inputs that break it.</param>
internal sealed record Hole(int Suspect, string Name, List<string> Groups, List<int> BrokenBy);
