using System.Text.Json;
using System.Text.Json.Serialization;
using Judge.Core.Contests;
using Judge.Core.Storage;
using Judge.Core.Text;

namespace Judge.Core.Problems;

/// <summary>
/// Everything that one revision of a problem says. Revisions store it as JSON, so a property may be added with a
/// default, and never renamed.
/// </summary>
public sealed record ProblemDefinition
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } };

    /// <summary>Leaves out nulls and zeros, so that a setting added in a later release changes no key of those who do not use it.</summary>
    private static readonly JsonSerializerOptions KeyJson = new(Json) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

    public required string Title { get; init; }

    /// <summary>The line of credit under the statement.</summary>
    public string Origin { get; init; } = "";

    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>One for each human language, the default first.</summary>
    public IReadOnlyList<Statement> Statements { get; init; } = [];

    /// <summary>Markdown, or empty.</summary>
    public string Editorial { get; init; } = "";

    /// <summary>Images that a statement or the editorial refers to by name.</summary>
    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    public Limits Limits { get; init; } = new();

    public CheckerChoice Checker { get; init; } = new();

    /// <summary>The built-in problem whose validator, generator and picture apply, if any.</summary>
    public string? BuiltIn { get; init; }

    /// <summary>Set on a scored problem, where a right output has a raw value.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The terms that it is set on in a contest, unless the contest gives others.</summary>
    public ContestTerms ContestTerms { get; init; } = new();

    /// <summary>In the order of judging.</summary>
    public IReadOnlyList<TestCase> Tests { get; init; } = [];

    /// <summary>The subtasks. The samples are not among them: see <see cref="JudgedGroups"/>.</summary>
    public IReadOnlyList<Group> Groups { get; init; } = [];

    public IReadOnlyList<JurySolution> JurySolutions { get; init; } = [];

    [JsonIgnore]
    public double MaxScore => Groups.Sum(group => group.Points);

    [JsonIgnore]
    public IEnumerable<TestCase> Samples => Tests.Where(test => test.IsSample);

    /// <summary>The subtasks, after a group of no points that holds the samples.</summary>
    [JsonIgnore]
    public IReadOnlyList<Group> JudgedGroups => Samples.Any()
        ? [new Group { Name = Group.SamplesName, Feedback = Feedback.Full, Tests = [.. Samples.Select(test => test.Name)] }, .. Groups]
        : Groups;

    /// <summary>The solution that makes answers: the first one that is declared accepted.</summary>
    [JsonIgnore]
    public JurySolution? Reference => JurySolutions.FirstOrDefault(solution => solution.Expected.Verdict == Verdict.AC);

    public static ProblemDefinition FromJson(string json) => JsonSerializer.Deserialize<ProblemDefinition>(json, Json)!;

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    /// <summary>Equal for two revisions that give every submission the same result, so that new words rejudge nothing.</summary>
    public string JudgingKey() => Fingerprint(new
    {
        Objective,
        Tests = Tests.Select(test => new { test.Name, test.IsSample, Key = ResultKey(test) }),
        Groups = Groups.Select(group => group with { Constraints = "" }),
    });

    /// <summary>Covers all that a program's result on one test depends on. While it stays the same, the test need not run again.</summary>
    public string ResultKey(TestCase test) =>
        Fingerprint(new { test.Input, test.Answer, Checker, Scored = Objective is not null, Limits.Time, Limits.Memory, Limits.Output });

    private static string Fingerprint<T>(T value) => BlobStore.HashOf(JsonSerializer.SerializeToUtf8Bytes(value, KeyJson))[..32];
}

/// <param name="Language">A language tag: en, sr.</param>
/// <param name="Markdown">The samples go where it has the line <see cref="SamplesMarker"/>, or else after it.</param>
/// <param name="Pdf">A blob that stands in for the Markdown, or follows it.</param>
public sealed record Statement(string Language, string Markdown, string? Pdf = null)
{
    public const string SamplesMarker = "<!-- samples -->";
}

public sealed record Attachment(string Name, string Blob);

public sealed record Limits
{
    public TimeSpan Time { get; init; } = TimeSpan.FromSeconds(2);

    public ByteSize Memory { get; init; } = ByteSize.FromMegabytes(256);

    public ByteSize Output { get; init; } = ByteSize.FromMegabytes(64);

    public ByteSize Source { get; init; } = SourceCode.DefaultLimit;
}
