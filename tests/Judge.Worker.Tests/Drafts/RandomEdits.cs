using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;

namespace Judge.Worker.Tests.Drafts;

/// <summary>
/// Makes the edits that the editor's tabs make, with the same operations and guards, on the problem of
/// <see cref="EchoPrograms"/>. Names and values come from small sets, so that edits often meet and undo each other.
/// </summary>
/// <param name="store">Stores a file, and gives its blob.</param>
internal sealed class RandomEdits(Random random, Func<string, string> store, OfferedLanguages languages)
{
    private static readonly string[] TestNames = ["a", "b", "c", "d", "e", "f", "g"],
        GroupNames = ["1", "2", "3"];

    private ProblemDefinition? published;

    private (string Name, Func<ProblemDefinition, ProblemDefinition> Make)[] Kinds =>
        field ??= [
            .. TextEdits(),
            .. LimitEdits(),
            .. TestEdits(),
            .. GroupEdits(),
            .. JudgingEdits(),
            .. ScoringEdits(),
            .. JuryEdits(),
        ];

    /// <summary>A problem as an upload brings it. Its tests have settings that no form can give them.</summary>
    public ProblemDefinition Upload()
    {
        List<TestCase> tests =
        [
            .. TestNames
                .Skip(random.Next(3))
                .Take(random.Next(4, 6))
                .Select(
                    (name, place) =>
                        Test(name, 1 + Array.IndexOf(TestNames, name) + Pick(0, 0, 0, 1)) with
                        {
                            IsSample = place == 0,
                            Points = Pick<double?>(null, null, 0, 1),
                            Comparison = random.Next(12) == 0 ? new() { Kind = CheckerKind.Exact } : null,
                            CheckerArguments = random.Next(8) == 0 ? ["strict"] : [],
                            Arguments = random.Next(8) == 0 ? ["fast"] : null,
                            Files = random.Next(8) == 0 ? [new("data.txt", store($"{Pick(0, 1)}\n"))] : null,
                        }
                ),
        ];
        var groups = tests
            .Skip(1)
            .Chunk(2)
            .Zip(GroupNames, (members, name) => new Group
                {
                    Name = name,
                    Points = 50,
                    Rule = Pick(Enum.GetValues<GroupRule>()),
                    Tests = [.. members.Select(test => test.Name)],
                });
        return new ProblemDefinition
        {
            Title = "Echo",
            Tests = tests,
            Groups = [.. groups],
        };
    }

    /// <summary>
    /// One of four kinds of problem to begin with, since single edits would seldom lead to a scored problem, or to a
    /// checker that runs out of time.
    /// </summary>
    public ProblemDefinition OfKind(ProblemDefinition plain, int kind) =>
        (kind % 4) switch
        {
            0 => plain,
            1 => plain.SetChecker(
                Checker(Protocol.Icpc) with
                {
                    Arguments = ["slow"],
                    Scale = ScoreScale.Fraction,
                }
            ) with
            {
                Limits = new() { JuryTime = EchoPrograms.TooShort },
            },
            2 => plain.SetChecker(Checker(Protocol.Testlib) with { Arguments = ["plain"] }) with
            {
                Objective = Objective(),
            },
            _ => plain.SetInteractor(Interactor()),
        };

    /// <returns>The edit throws a <see cref="BadInputException"/> where the editor would refuse it.</returns>
    public (string Name, Func<ProblemDefinition, ProblemDefinition> Make) Next(ProblemDefinition current)
    {
        published = current;

        // The settings that decide what is rejudged get a larger share than their number would give them.
        var (name, make) = Pick(random.Next(4) == 0 ? [.. LimitEdits(), .. ScoringEdits()] : Kinds);
        return (name, problem => make(problem).RequireNoNewJudgingErrors(problem));
    }

    private (string, Func<ProblemDefinition, ProblemDefinition>)[] TextEdits() =>
        [
            ("title", problem => problem.SetTitle(Pick("Echo", "Again")).SetTags(Pick("", "a, b", "b, a"))),
            ("credit", problem => problem with { Origin = Pick("", "A cup"), Editorial = Pick("", "Print it.") }),
            ("statement", problem =>
                problem.ChangeStatement(Pick("en", "sr"), old => old with { Markdown = Pick("", "Echo.") })
            ),
            ("image", problem =>
                random.Next(3) == 0
                    ? problem.Detach(Pick("1.png", "2.png"))
                    : problem.Attach(new(Pick("1.png", "2.png"), store("A picture")))
            ),
        ];

    private (string, Func<ProblemDefinition, ProblemDefinition>)[] LimitEdits() =>
        [
            ("time", problem => problem.SetTimeLimit(Pick(EchoPrograms.TooShort, EchoPrograms.Enough))),
            ("time factors", problem =>
                problem with
                {
                    TimeFactors = Pick(true, false) ? null : new Dictionary<string, double> { ["*"] = Pick(1, 2) },
                }
            ),
            ("memory", problem => problem with { Limits = problem.Limits with { Memory = Megabytes(16, 256) } }),
            ("output", problem => problem with { Limits = problem.Limits with { Output = Megabytes(1, 64) } }),
            ("source limit", problem =>
                problem with
                {
                    Limits = problem.Limits with { Source = ByteSize.FromKilobytes(Pick(8, 9)) },
                }
            ),
            ("jury's time", problem =>
                problem with
                {
                    Limits = problem.Limits with { JuryTime = Pick(EchoPrograms.TooShort, EchoPrograms.Enough) },
                }
            ),
        ];

    private (string, Func<ProblemDefinition, ProblemDefinition>)[] TestEdits() =>
        [
            ("add a test", problem =>
                problem.AddTest(
                    Test(Pick(TestNames), Digit()) with
                    {
                        IsSample = random.Next(4) == 0,
                    },
                    SomeGroups(problem)
                )
            ),
            ("input", problem => ChangeTest(problem, test => test with { Input = store($"{Digit()}\n") })),
            ("answer", problem => ChangeTest(problem, test => test with { Answer = store($"{Digit()}\n") })),
            ("rename a test", problem => ChangeTest(problem, test => test with { Name = Pick(TestNames) })),
            ("note", problem => ChangeTest(problem, test => test with { Note = Pick("", "An edge") })),
            ("a test's groups", problem => problem.ChangeTest(AnyTest(problem), test => test, SomeGroups(problem))),
            ("delete a test", problem => problem.DeleteTests(Only(AnyTest(problem))).RequireNoNewErrors(problem)),
            ("sample", problem => problem.MarkSamples(Only(AnyTest(problem)), Pick(true, false))),
            ("move a test", problem => problem.MoveTests(Only(AnyTest(problem)), random.Next(1, 6))),
            ("sort", problem => problem.SortTests()),
            ("make an answer", problem => problem.DropAnswers(Only(AnyTest(problem)))),
            ("add an upload", problem => problem.MergeUpload(Upload(), UploadMode.Add, Pick(null, "2"))),
            ("overwrite tests", problem => problem.MergeUpload(Upload(), UploadMode.Overwrite, null)),
            ("replace tests", problem => problem.MergeUpload(Upload(), UploadMode.ReplaceTests, null)),
            ("replace the problem", problem => problem.MergeUpload(Package(problem), UploadMode.ReplaceProblem, null)),
        ];

    private (string, Func<ProblemDefinition, ProblemDefinition>)[] GroupEdits() =>
        [
            ("points", problem => ChangeGroup(problem, group => group with { Points = Pick(0, 1, 50) })),
            ("rule", problem => ChangeGroup(problem, group => group with { Rule = Pick(Enum.GetValues<GroupRule>()) })),
            ("threshold", problem =>
                ChangeGroup(problem, group => group with { Threshold = Pick<double?>(null, null, 0.6, 1) })
            ),
            ("score tree", problem =>
                problem.ScoreTree is null
                    ? WithScoreTree(problem).RequireNoNewErrors(problem)
                    : problem.ScoreByGroupRules()
            ),
            ("decimals", problem => problem with { ScoreDecimals = Pick<int?>(null, 0, 1) }),
            ("feedback", problem =>
                ChangeGroup(problem, group => group with { Feedback = Pick(Enum.GetValues<Feedback>()) })
            ),
            ("needs", problem => ChangeGroup(problem, group => group with { DependsOn = SomeGroups(problem) })),
            ("rename a group", problem => ChangeGroup(problem, group => group with { Name = Pick(GroupNames) })),
            ("constraints", problem => ChangeGroup(problem, group => group with { Constraints = Pick("", "$n < 9$") })),
            ("join a group", problem => problem.AddToGroup(Pick(GroupNames), [AnyTest(problem)])),
            ("leave a group", problem =>
                problem.RemoveFromGroup(Pick(GroupNames), [AnyTest(problem)]).RequireNoNewErrors(problem)
            ),
            ("move a group", problem => problem.MoveGroup(Pick(GroupNames), Pick(-1, 1))),
            ("delete a group", problem => problem.Groups.Count > 1 ? problem.DeleteGroup(Pick(GroupNames)) : problem),
        ];

    private (string, Func<ProblemDefinition, ProblemDefinition>)[] JudgingEdits() =>
        [
            ("comparison", problem => problem.SetChecker(Comparison(), published)),
            ("published checker", problem => problem.SetChecker(published!.Checker, published)),
            ("testlib checker", problem => problem.SetChecker(Checker(Protocol.Testlib), published)),
            ("ICPC checker", problem => problem.SetChecker(Checker(Protocol.Icpc), published)),
            ("interactor", problem => problem.SetInteractor(problem.Interactor is null ? Interactor() : null)),
            ("passes", problem => problem with { Passes = Pick<int?>(null, 2) }),
            ("named files", problem =>
                problem with
                {
                    InputFile = Pick(null, "in.txt"),
                    OutputFile = Pick(null, null, "out.txt"),
                }
            ),
            ("outputs", problem => problem with { OutputOnly = !problem.OutputOnly }),
            ("library", problem =>
                random.Next(3) == 0
                    ? problem.RemoveGrader("c")
                    : problem.SetGrader(
                        new(null, [new("shift.c", store(EchoPrograms.Library(Pick(0, 1))))]),
                        null,
                        languages
                    )
            ),
            ("languages", problem => problem.PermitLanguages(Pick<string[]>([], ["c"]), languages)),
        ];

    private (string, Func<ProblemDefinition, ProblemDefinition>)[] ScoringEdits() =>
        [
            ("scoring", problem => problem with { Objective = random.Next(4) == 0 ? null : Objective() }),
            ("label", problem => ChangeObjective(problem, old => old with { Label = Pick("cost", "gain") })),
            ("direction", problem =>
                ChangeObjective(problem, old => old with { Better = Pick(Better.Higher, Better.Lower) })
            ),
        ];

    private (string, Func<ProblemDefinition, ProblemDefinition>)[] JuryEdits() =>
        [
            ("generator", problem =>
                random.Next(4) == 0
                    ? problem.RemoveGenerator("gen")
                    : problem.SetGenerator(Source(Pick("gen", "more"), EchoPrograms.Generator(Pick(0, 1))), languages)
            ),
            ("generated test", problem => problem.AddGeneratedTests($"gen {Digit()}", SomeGroups(problem))),
            ("painter", problem =>
                problem with
                {
                    Painter =
                        random.Next(2) == 0
                            ? null
                            : Source("paint", EchoPrograms.Validator).ApplyTo(null, "painter", languages),
                }
            ),
            ("label", problem =>
                problem.Label(new(store("1\n"), store($"{Digit()}\n"), store("1\n"), IsRight: random.Next(2) == 0))
            ),
            ("listing", problem => problem with { UnlistedGenerators = ["gone"] }),
            ("sorting", problem => problem.SortIntoGroups()),
            ("small inputs", problem => problem.SetSmallCases(Pick("", "gen {seed}"))),
            ("validator", problem =>
                random.Next(3) == 0
                    ? problem.RemoveValidator("valid")
                    : problem.SetValidator(
                        Source(Pick("valid", "sound"), EchoPrograms.Validator),
                        Protocol.Testlib,
                        [],
                        languages
                    )
            ),
            ("validator arguments", problem => problem.SetSharedValidatorArguments(_ => Pick("", "-n"))),
            ("built-in validator", problem => problem with { BuiltIn = random.Next(4) == 0 ? "coffee" : null }),
            ("solution", problem =>
            {
                var (name, source) = (Pick("1.c", "2.c"), Pick(EchoPrograms.Right, EchoPrograms.OneTooHigh));
                var expected = new Expectation(Pick(Verdict.AC, Verdict.AC, Verdict.WA));
                return problem.SetSolution(name, new SolutionInput(name, null, "c", source, expected), languages);
            }),
            ("arrange solutions", problem =>
                problem.DeleteSolution(Pick("", "", "1.c")).MakeReference(Pick("1.c", "2.c"))
            ),
        ];

    /// <summary>The same problem with other weights, as when a package is exported, changed and uploaded.</summary>
    private ProblemDefinition Package(ProblemDefinition problem) =>
        problem with
        {
            Tests = [.. problem.Tests.Select(test => test with { Points = Pick<double?>(null, 0, 1) })],
            TimeRule = problem.Reference is not null && Pick(true, false) ? new(2, EchoPrograms.Enough) : null,
            Linked =
            [
                .. problem.Linked.Select(linked =>
                    linked with
                    {
                        Files = [.. linked.Files.Select(file => file with { InWorkingFolder = Pick(true, false) })],
                    }
                ),
            ],
            Macros = Pick<string[]?>(null, ["EVAL"]),
            ContestTerms = new() { MaxSubmissions = Pick<int?>(null, 5) },
        };

    private ProblemDefinition WithScoreTree(ProblemDefinition problem)
    {
        var folders = problem.Groups.Select(group => new ScoreFolder(group.Name)
        {
            Rule = Pick(Enum.GetValues<FolderRule>()),
            StopsAtRejection = Pick(true, false),
            AcceptScore = Pick(1, 2),
        });
        return problem with
        {
            Groups = [.. problem.Groups.Select(group => group with { Folder = group.Name, DependsOn = [] })],
            ScoreTree = new(new("data") { Folders = [.. folders], StopsAtRejection = Pick(true, false) }, 100),
        };
    }

    private CheckerChoice Comparison() =>
        Pick(CheckerKind.Tokens, CheckerKind.Exact, CheckerKind.Lines, CheckerKind.Numeric) is var kind
        && kind == CheckerKind.Numeric
            ? new() { Kind = kind, AbsoluteTolerance = Pick(0.1, 1.5) }
            : new() { Kind = kind };

    private CheckerChoice Checker(Protocol protocol) =>
        new()
        {
            Kind = CheckerKind.Uploaded,
            Program = Source(
                    "check",
                    protocol == Protocol.Icpc ? EchoPrograms.IcpcChecker : EchoPrograms.TestlibChecker
                )
                .ApplyTo(null, "checker", languages),
            Protocol = protocol,
            Arguments = JuryArguments(),
            Scale = Scale(),
        };

    private Interactor Interactor() =>
        new(Source("talk", EchoPrograms.IcpcInteractor).ApplyTo(null, "interactor", languages), Protocol.Icpc)
        {
            Arguments = JuryArguments(),
            Scale = Scale(),
        };

    private Objective Objective() =>
        new(Pick(Better.Higher, Better.Lower), Pick(Enum.GetValues<ObjectivePoints>()), "cost")
        {
            Reference = Pick<double?>(null, 0.75, 0.750001),
        };

    private List<string> JuryArguments() =>
        ArgumentText.Split(Pick("", "strict", "plain", "slow", "slow", "again", "slow plain"));

    private ScoreScale Scale() => Pick(ScoreScale.Fraction, Pick(Enum.GetValues<ScoreScale>()));

    private static ProblemDefinition ChangeObjective(ProblemDefinition problem, Func<Objective, Objective> change) =>
        problem.Objective is { } objective ? problem with { Objective = change(objective) } : problem;

    private ProblemDefinition ChangeTest(ProblemDefinition problem, Func<TestCase, TestCase> change)
    {
        var name = AnyTest(problem);
        return problem.ChangeTest(name, change, [.. problem.GroupsByTest()[name].Select(group => group.Name)]);
    }

    private ProblemDefinition ChangeGroup(ProblemDefinition problem, Func<Group, Group> change)
    {
        var group = Pick([.. problem.Groups]);
        return problem.SetGroups([(group.Name, change(group))]).RequireNoNewErrors(problem);
    }

    private ProgramUpload Source(string name, string text) => new(new($"{name}.c", store(text)), []);

    private TestCase Test(string name, int digit) => new(name, store($"{digit}\n"), store($"{digit}\n"));

    private string AnyTest(ProblemDefinition problem) => Pick([.. problem.Tests]).Name;

    private List<string> SomeGroups(ProblemDefinition problem) =>
        [.. problem.Groups.Select(group => group.Name).Where(_ => Pick(true, false)).OrderBy(_ => random.Next())];

    private int Digit() => random.Next(1, 9);

    private ByteSize Megabytes(params int[] choices) => ByteSize.FromMegabytes(Pick(choices));

    private T Pick<T>(params T[] choices) =>
        choices is []
            ? throw new BadInputException("There is nothing to choose.")
            : choices[random.Next(choices.Length)];

    private static HashSet<string> Only(string name) => [name];
}
