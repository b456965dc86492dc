using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;

namespace Judge.Packages.Folders;

/// <summary>The keys that an entry of <c>problems.yaml</c> and a folder's <c>judge.yaml</c> have in common.</summary>
public static class ProblemSettings
{
    private static readonly string[] Keys =
    [
        .. "title origin tags timeLimit timeFactors memoryLimit sourceLimit checker objective contest groups".Split(
            ' '
        ),
    ];

    /// <summary>
    /// The problem without texts, programs or tests. A special checker has the kind
    /// <see cref="CheckerKind.BuiltIn"/>, and the caller must say which it is.
    /// </summary>
    /// <param name="otherKeys">The keys that the caller reads by itself.</param>
    /// <param name="otherGroupKeys">The same, for a group.</param>
    public static ProblemDefinition Read(YamlValue problem, string[] otherKeys, params string[] otherGroupKeys) =>
        new()
        {
            Title = problem.WithKeys([.. otherKeys, .. Keys])["title"].AsText(),
            Origin = problem.Optional("origin")?.AsText() ?? "",
            Tags = problem.Optional("tags")?.AsTexts() ?? [],
            Limits = new Limits
            {
                Time = TimeSpan.FromSeconds(problem["timeLimit"].AsNumber(0.1, Bounds.TimeLimitSeconds)),
                Memory = ByteSize.FromMegabytes(problem["memoryLimit"].AsInteger(4, Bounds.MemoryLimitMegabytes)),
                Source = problem.Optional("sourceLimit") is { } source
                    ? new ByteSize(source.AsInteger(1, (int)SourceCode.DefaultLimit.Bytes))
                    : SourceCode.DefaultLimit,
            },
            TimeFactors = TimeFactors.Of(
                (problem.Optional("timeFactors")?.AsMap() ?? []).Select(pair =>
                    KeyValuePair.Create(pair.Key, pair.Value.AsNumber(TimeFactors.Least, TimeFactors.Most))
                )
            ),
            Checker = new CheckerChoice
            {
                Kind = problem["checker"]
                    .AsChoice(
                        ("tokens", CheckerKind.Tokens),
                        ("exact", CheckerKind.Exact),
                        ("case-insensitive", CheckerKind.CaseInsensitive),
                        ("special", CheckerKind.BuiltIn)
                    ),
            },
            Objective = problem.Optional("objective") is { } objective ? ReadObjective(objective) : null,
            ContestTerms = problem.Optional("contest") is { } terms
                ? new ContestTerms().With(terms.WithKeys([.. ContestTerms.Keys]))
                : new(),
            Groups =
            [
                .. problem["groups"]
                    .AsList()
                    .Select(group => new Group
                    {
                        Name = group.WithKeys(["name", "points", "constraints", .. otherGroupKeys])["name"].AsText(),
                        Points = group["points"].AsNumber(0, 1000),
                        Constraints = group.Optional("constraints")?.AsText() ?? "",
                        Rule = problem.Optional("objective") is null ? GroupRule.AllOrNothing : GroupRule.Share,
                    }),
            ],
        };

    /// <summary>The samples also belong to a group with no constraints, unless the problem is scored.</summary>
    public static IEnumerable<string> SamplesIn(
        Group group,
        ProblemDefinition problem,
        IEnumerable<TestCase> samples
    ) => problem.Objective is null && group.Constraints == "" ? samples.Select(sample => sample.Name) : [];

    private static Objective ReadObjective(YamlValue objective) =>
        new(
            objective
                .WithKeys("better", "points", "label")["better"]
                .AsChoice(("higher", Better.Higher), ("lower", Better.Lower)),
            objective["points"]
                .AsChoice(("fraction", ObjectivePoints.Fraction), ("relative", ObjectivePoints.Relative)),
            objective["label"].AsText()
        );
}
