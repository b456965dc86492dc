using System.Text.Json.Serialization;

namespace Judge.Core.Problems;

/// <param name="Purpose">For a test of a built-in generator, which has no command: the plan that wrote it.</param>
public sealed record TestSeed(long Value, string? Purpose = null);

/// <param name="Input">A blob. In a draft or an import it is empty until it is generated.</param>
/// <param name="Answer">A blob. In a draft or an import it is empty until the answer is made.</param>
public sealed record TestCase(string Name, string Input, string Answer)
{
    private const int LongestName = Bounds.TestName;

    public bool IsSample { get; init; }

    /// <summary>What the test is for. Only the jury sees it.</summary>
    public string Note { get; init; } = "";

    /// <summary>
    /// Whether the editor had the reference solution make the answer, which then goes stale when that solution changes.
    /// </summary>
    public bool IsAnswerMade { get; init; }

    /// <summary>Its weight in a group that shares its points. A test with none weighs 1.</summary>
    public double? Points { get; init; }

    public Generation? Generation { get; init; }

    /// <summary>Set once the test has been drawn from a secret seed. Only the jury may see it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TestSeed? Seed { get; init; }

    /// <summary>A standard comparison that replaces the problem's checker on this test.</summary>
    public CheckerChoice? Comparison { get; init; }

    /// <summary>The command-line arguments of a submission on this test, or null for none.</summary>
    public IReadOnlyList<string>? Arguments { get; init; }

    /// <summary>The files that a submission finds in its working folder on this test, or null for none.</summary>
    public IReadOnlyList<ProgramFile>? Files { get; init; }

    /// <summary>For an uploaded checker or an interactor.</summary>
    public IReadOnlyList<string> CheckerArguments { get; init; } = [];

    public IReadOnlyList<ValidatorArguments> ValidatorArguments { get; init; } = [];

    /// <summary>
    /// For a sample of an interactive problem: a blob whose lines start with &lt; where the interactor speaks, and &gt;
    /// where the solution does.
    /// </summary>
    public string? Transcript { get; init; }

    /// <summary>For a sample: a blob that the statement shows in place of the input.</summary>
    public string? ShownInput { get; init; }

    /// <summary>For a sample: a blob that the statement shows in place of the answer.</summary>
    public string? ShownAnswer { get; init; }

    /// <summary>
    /// Set until a worker has put the test into the groups whose constraints the validator says it meets.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AwaitsGroups { get; init; }

    [JsonIgnore]
    public bool HasInput => Input != "";

    [JsonIgnore]
    public bool HasAnswer => Answer != "";

    /// <summary>
    /// A name for a test or a group that is safe in an address and as a file's name, and not yet taken. The name is
    /// added to <paramref name="taken"/>.
    /// </summary>
    public static string UniqueName(string wanted, ISet<string> taken)
    {
        var clean = string.Concat(
                wanted.Select(c => char.IsLetterOrDigit(c) || c is '.' or '_' ? c : '-').TakeLast(LongestName)
            )
            .Trim('-', '.');
        var name = clean = clean == "" ? "1" : clean;
        for (var number = 2; !taken.Add(name); number++)
        {
            name = $"{clean}-{number}";
        }

        return name;
    }
}
