using System.Text.Json;
using System.Text.Json.Serialization;
using Judge.Core.Languages;

namespace Judge.Core.Problems;

/// <summary>
/// Everything that one revision of a problem says. Revisions store it as JSON, so a property may be added with a
/// default, and never renamed. Each property needs an entry in <see cref="ProblemFields"/>.
/// </summary>
public sealed record ProblemDefinition
{
    internal static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
    };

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

    /// <summary>
    /// Factors on the time limit that replace the languages' own, by language id. The key "*" stands for every language
    /// that is not named. Null leaves each language its own factor.
    /// </summary>
    public IReadOnlyDictionary<string, double>? TimeFactors { get; init; }

    public CheckerChoice Checker { get; init; } = new();

    /// <summary>Set while the time limit is still to be derived from the accepted solutions.</summary>
    public TimeRule? TimeRule { get; init; }

    public Interactor? Interactor { get; init; }

    /// <summary>
    /// The most times that a submission runs on one test, where an ICPC checker or interactor can ask for another pass.
    /// </summary>
    public int? Passes { get; init; }

    /// <summary>The file that a submission reads, or null for standard input.</summary>
    public string? InputFile { get; init; }

    /// <summary>The file that a submission writes, or null for standard output.</summary>
    public string? OutputFile { get; init; }

    /// <summary>The inputs are public, and a submission is their outputs.</summary>
    public bool OutputOnly { get; init; }

    /// <summary>
    /// At most one set for each language. If any set is a grader, only the languages that have a set are permitted.
    /// </summary>
    public IReadOnlyList<LinkedFiles> Linked { get; init; } = [];

    /// <summary>The preprocessor macros that are defined for all that the problem compiles, or null for none.</summary>
    public IReadOnlyList<string>? Macros { get; init; }

    /// <summary>The permitted languages, or empty for all.</summary>
    public IReadOnlyList<string> Languages { get; init; } = [];

    public IReadOnlyList<Validator> Validators { get; init; } = [];

    public IReadOnlyList<JuryProgram> Generators { get; init; } = [];

    /// <summary>
    /// The generator command that makes small inputs for the search for a failing input. See <see cref="SearchRules"/>.
    /// </summary>
    public Generation? SmallCases { get; init; }

    /// <summary>The generators of the kit that a worker must still ask for their tests, or null for none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? UnlistedGenerators { get; init; }

    /// <summary>A program that draws an output as SVG.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JuryProgram? Painter { get; init; }

    /// <summary>Outputs that the setter has labelled as right or wrong, or null for none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<CheckerTest>? CheckerTests { get; init; }

    /// <summary>The built-in problem whose validator, generator and picture apply, if any.</summary>
    public string? BuiltIn { get; init; }

    /// <summary>Set on a scored problem, where a right output has a raw value.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The problem's default terms in a contest. A contest may override them.</summary>
    public ContestTerms ContestTerms { get; init; } = new();

    /// <summary>In the order of judging.</summary>
    public IReadOnlyList<TestCase> Tests { get; init; } = [];

    /// <summary>The subtasks. The samples are not among them: see <see cref="JudgedGroups"/>.</summary>
    public IReadOnlyList<Group> Groups { get; init; } = [];

    /// <summary>The number of decimals that a score is rounded to, or null for no rounding.</summary>
    public int? ScoreDecimals { get; init; }

    /// <summary>If set, it gives the score in place of the groups' rules.</summary>
    public ScoreTree? ScoreTree { get; init; }

    public IReadOnlyList<JurySolution> JurySolutions { get; init; } = [];

    [JsonIgnore]
    public double MaxScore => Rounded(ScoreTree?.MaxScore ?? Groups.Sum(group => group.Points));

    /// <summary>Whether a submission's score is the sum of its groups' scores.</summary>
    [JsonIgnore]
    public bool AddsUpGroups => ScoreTree?.AddsUp(Groups) != false;

    /// <summary>
    /// If so, the number that the checker gives on any test is a cost. See <see cref="Group.Threshold"/>.
    /// </summary>
    [JsonIgnore]
    public bool HasThresholds => Groups.Any(group => group.Threshold is not null);

    [JsonIgnore]
    public IEnumerable<TestCase> Samples => Tests.Where(test => test.IsSample);

    /// <summary>The subtasks, after a group of no points that holds the samples.</summary>
    [JsonIgnore]
    public IReadOnlyList<Group> JudgedGroups =>
        Samples.Any()
            ?
            [
                new Group
                {
                    Name = Group.SamplesName,
                    Feedback = Feedback.Full,
                    Tests = [.. Samples.Select(test => test.Name)],
                },
                .. Groups,
            ]
            : Groups;

    /// <summary>The solution that makes answers: the first one that is declared accepted.</summary>
    [JsonIgnore]
    public JurySolution? Reference => JurySolutions.FirstOrDefault(solution => solution.Expected.DemandsAcceptance());

    [JsonIgnore]
    public IEnumerable<JuryProgram> JuryPrograms =>
        JudgingPrograms()
            .Concat(Validators.Select(validator => validator.Program))
            .Concat(Generators)
            .Concat(Painter is null ? [] : [Painter]);

    public static ProblemDefinition FromJson(string json) => JsonSerializer.Deserialize<ProblemDefinition>(json, Json)!;

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    /// <summary>A score with <see cref="ScoreDecimals"/> decimals. An exact half goes to the even digit.</summary>
    public double Rounded(double score)
    {
        if (ScoreDecimals is not { } decimals)
        {
            return score;
        }

        // The product can land on a half that the score itself is just above or below, as 2.675 does.
        var unit = Math.Pow(10, decimals);
        var (scaled, error) = (score * unit, Math.FusedMultiplyAdd(score, unit, -score * unit));
        return Math.Round(scaled % 1 == 0.5 ? scaled + (Math.Sign(error) / 4.0) : scaled) / unit;
    }

    public bool Permits(string language) =>
        (Languages.Count == 0 || Languages.Any(named => LanguageVersions.Covers(named, language)))
        && (
            Linked.All(linked => linked.Entry is null)
            || Linked.Any(linked => LanguageVersions.Covers(linked.Language, language))
        );

    /// <summary>The jury's programs that run when a submission is judged.</summary>
    public IEnumerable<JuryProgram> JudgingPrograms() =>
        new[] { Checker.Program, Interactor?.Program, ScoreTree?.Scorer }.OfType<JuryProgram>();

    /// <summary>The languages that a worker needs to judge a submission, besides the submission's own.</summary>
    public IEnumerable<string> JudgingLanguages() => JudgingPrograms().Select(program => program.Language);

    /// <summary>Every blob that the definition refers to.</summary>
    public IEnumerable<string> Blobs() =>
        Tests
            .SelectMany(test => new[] { test.Input, test.Answer, test.Transcript, test.ShownInput, test.ShownAnswer })
            .Concat((CheckerTests ?? []).SelectMany(test => new[] { test.Input, test.Output, test.Answer }))
            .Concat(Statements.Select(statement => statement.Pdf))
            .Concat(Attachments.Select(attachment => attachment.Blob))
            .Concat(
                JuryPrograms
                    .SelectMany(program => program.Files)
                    .Concat(Linked.SelectMany(linked => linked.Files))
                    .Concat(Tests.SelectMany(test => test.Files ?? []))
                    .Concat(JurySolutions.SelectMany(solution => solution.Beside))
                    .Select(file => file.Blob)
            )
            .OfType<string>()
            .Where(blob => blob != "")
            .Distinct();

    /// <summary>The blobs that a submission's result can depend on.</summary>
    public IEnumerable<string> JudgingBlobs() =>
        JudgingPrograms()
            .SelectMany(program => program.Files)
            .Concat(Linked.SelectMany(linked => linked.Files))
            .Concat(Tests.SelectMany(test => test.Files ?? []))
            .Select(file => file.Blob)
            .Concat(Tests.SelectMany(test => new[] { test.Input, test.Answer }));

    /// <summary>
    /// The points that a checker gives for a full answer to a test: the test's own, or else what it is worth in its
    /// first group.
    /// </summary>
    public double WorthOf(TestCase test) =>
        test.Points
        ?? Groups
            .Where(group => group.Tests.Contains(test.Name))
            .Select(group => group.Rule == GroupRule.Share ? group.Points / group.Tests.Count : group.Points)
            .FirstOrDefault();

    /// <summary>The names of the tests that earn points. A sample in no group is not among them.</summary>
    public HashSet<string> ScoredTests() => [.. Groups.SelectMany(group => group.Tests)];

    /// <summary>
    /// Two revisions with the same stored key give every submission the same result. A revision that needs no full
    /// rejudge is stored with the key of the one before it, and any other with this one.
    /// </summary>
    public string JudgingKey() => ProblemKeys.Judging(this);

    /// <summary>
    /// Equal for two definitions that give every submission the same result, so an edit of the statement leaves it as
    /// it is. It is <see cref="JudgingKey"/> without the raw value's label, which stored keys have always included.
    /// </summary>
    public string OutcomeKey() => ProblemKeys.Outcome(this);

    /// <summary>
    /// What publishing this definition in place of another must rejudge. More time for a checker or an interactor can
    /// only mend a judge error. Less time can only cause one, and a judge error never replaces a result.
    /// </summary>
    public RejudgeScope RejudgeAfter(ProblemDefinition before) =>
        OutcomeKey() != before.OutcomeKey() ? RejudgeScope.All
        : Limits.JuryTime > before.Limits.JuryTime && JudgingLanguages().Any() ? RejudgeScope.JudgeErrors
        : RejudgeScope.None;

    /// <summary>
    /// Whether this is a scored problem that needs a rejudge only for what a new reference solution gives: other
    /// answers, or another jury's value.
    /// </summary>
    public bool HasOnlyNewReferenceSince(ProblemDefinition before)
    {
        return Objective is not null
            && OutcomeKey() != before.OutcomeKey()
            && WithoutReference(this).OutcomeKey() == WithoutReference(before).OutcomeKey();

        static ProblemDefinition WithoutReference(ProblemDefinition problem) =>
            problem with
            {
                Objective = problem.Objective is { } objective ? objective with { Reference = null } : null,
                Tests = [.. problem.Tests.Select(test => test with { Answer = "" })],
            };
    }

    /// <summary>Equal for two revisions under which every source compiles the same.</summary>
    public string CompilingKey() => ProblemKeys.Compiling(this);

    /// <summary>
    /// Covers all that a program's result on one test depends on. While it stays the same, the test need not run again.
    /// </summary>
    public string ResultKey(TestCase test) => ProblemKeys.Result(this, test);
}
