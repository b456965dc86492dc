using System.Text.Json;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>
/// Stages a package's tests and makes its groups. A test that several groups hold, as links or as copies, becomes one.
/// </summary>
internal sealed class TestList(Contents contents, Manifest manifest, Extras extras, ProblemDefinition problem)
{
    private readonly List<TestCase> tests = [];
    private readonly HashSet<string> names = [];
    private readonly Dictionary<string, string> namesByContent = [],
        samplesByStem = [];
    private readonly Dictionary<string, TestExtra> extrasByStem = extras
        .Tests.SelectMany(test => test.Stems, (test, stem) => (stem, test))
        .DistinctBy(pair => pair.stem)
        .ToDictionary();
    private readonly IReadOnlyList<string> commonFlags = Settings.Arguments(manifest["validator_flags"]);

    private bool hasTree;

    /// <summary>Each test's name, by the path of each of its inputs without the extension.</summary>
    public Dictionary<string, string> NamesByStem { get; } = [];

    private bool HasValidator => problem.Interactor is not null || DefaultValidator.FlagsFor(problem.Checker) is null;

    public ProblemDefinition Add(TestFolder samples, Scoring scoring)
    {
        var sampleFiles = samples.AllTests();
        hasTree = scoring.Tree is not null;
        sampleFiles.ForEach(file =>
            samplesByStem[file.Stem] = Stage(
                file,
                new Subtask(samples.Path, [], default, 0),
                [],
                withOwnArguments: true
            )
        );

        // A group depends only on groups, so the samples become one too.
        List<Subtask> subtasks = [.. scoring.Subtasks];
        if (sampleFiles.Count > 0 && subtasks.Exists(subtask => subtask.Needs.Contains(samples.Path)))
        {
            subtasks.Insert(0, new Subtask(samples.Path, sampleFiles, GroupRule.AllOrNothing, 0));
        }

        HashSet<string> taken = [Group.SamplesName];
        var groupNames = subtasks.ToDictionary(
            subtask => subtask.Folder,
            subtask =>
                extras.Groups.GetValueOrDefault(subtask.Folder)?.Name
                ?? TestCase.UniqueName(ShortName(subtask.Folder), taken)
        );
        List<Group> groups =
        [
            .. subtasks.Select(subtask => ReadGroup(subtask, groupNames, sharesTests: scoring.Objective is null)),
        ];
        foreach (
            var stem in extrasByStem.Keys.Where(stem => stem.StartsWith(Extras.Folder + "/", StringComparison.Ordinal))
        )
        {
            Stage(
                new TestFile(stem, new Settings(contents.Yaml($"{stem}.yaml"), null)),
                new Subtask(Extras.Folder, [], default, 0),
                [],
                withOwnArguments: true
            );
        }

        var places = extras
            .Tests.Select((test, index) => (test.Name, index))
            .DistinctBy(pair => pair.Name)
            .ToDictionary();
        return WithCommonChecking(
            problem with
            {
                Tests = [.. tests.OrderBy(test => places.GetValueOrDefault(test.Name, int.MaxValue))],
                Groups = groups,
            }
        );
    }

    private static string ShortName(string folder) =>
        folder.StartsWith(TestFolder.Secret + "/", StringComparison.Ordinal)
            ? folder[(TestFolder.Secret.Length + 1)..]
            : Path.GetFileName(folder);

    private static string KeyOf<T>(T value) => JsonSerializer.Serialize(value);

    private Group ReadGroup(Subtask subtask, Dictionary<string, string> groupNames, bool sharesTests)
    {
        var extra = extras.Groups.GetValueOrDefault(subtask.Folder);
        var own = subtask.Tests.Where(file => !samplesByStem.ContainsKey(file.Stem)).ToList();
        var alike =
            own.DistinctBy(file => KeyOf(ValidatorArgumentsOf(file))).Count() == 1
            && (own.Count == subtask.Tests.Count || ValidatorArgumentsOf(own[0]).Count == 0);
        HashSet<string> members = [];
        List<string> listed =
        [
            .. subtask
                .Tests.Select(file =>
                    samplesByStem.GetValueOrDefault(file.Stem)
                    ?? Stage(file, subtask, sharesTests ? members : names, !alike)
                )
                .Where(members.Add),
        ];
        var open = own.Count(file => file.Settings.Find("full_feedback")?.AsBoolean() == true);
        if (open > 0 && open < own.Count)
        {
            contents.Context.LeftOut(
                $"'full_feedback' in {subtask.Folder}",
                "Feedback is set for a whole group here, and only some of its tests have it."
            );
        }

        var group = new Group
        {
            Name = groupNames[subtask.Folder],
            Points = extra?.Points ?? subtask.Points,
            Rule = extra?.Rule ?? subtask.Rule,
            Threshold = extra?.Threshold,
            Folder = hasTree ? subtask.Folder : extra?.Folder,
            Feedback = extra?.Feedback
                ?? (
                    open == own.Count
                        ? Feedback.Full
                        : subtask.Feedback
                            ?? (subtask.Rule == GroupRule.Share ? Feedback.EveryTest : Feedback.FirstFailure)
                ),
            Constraints = extra?.Constraints ?? "",
            DependsOn =
            [
                .. subtask.Needs.Union(extra?.Needs ?? []).Select(groupNames.GetValueOrDefault).OfType<string>(),
            ],
            Tests = listed,
            ValidatorArguments = alike ? ValidatorArgumentsOf(own[0]) : [],
        };
        contents.Context.Taken(
            subtask.Folder,
            $"Group {group.Name}: {group.Points:0.##} points, {Format.Count(listed.Count, "test")}"
                + $"{(group.DependsOn.Count > 0 ? $", after {string.Join(", ", group.DependsOn)}" : "")}."
        );
        return group;
    }

    /// <summary>Returns the test's name.</summary>
    /// <param name="apart">
    /// Tests that this one must not be merged with, because a test that appears twice in a group counts twice.
    /// </param>
    private string Stage(TestFile file, Subtask subtask, HashSet<string> apart, bool withOwnArguments)
    {
        var (extra, isSample) = (extrasByStem.GetValueOrDefault(file.Stem), subtask.Folder == TestFolder.Sample);
        IReadOnlyList<string> flags = [.. commonFlags, .. file.Settings.CheckerArguments()];
        var scale = problem.Interactor?.Scale ?? problem.Checker.Scale;
        var test = new TestCase(
            "",
            contents.Context.StageTestFile(contents.MarkUsed($"{file.Stem}.in")),
            AnswerOf(file)
        )
        {
            // A sample is worth nothing, so that a score given to it is ignored.
            Points =
                extra is not null ? extra.Points
                : isSample && !hasTree && HasValidator && scale == ScoreScale.Points ? 0
                : subtask.Worth,
            Comparison =
                extra?.Comparison is { } given ? Extras.Comparison(given)
                : HasValidator ? null
                : DefaultValidator.Read(flags, $"{file.Stem}.in"),
            Arguments = Settings.Arguments(file.Settings.Find("args")) is [_, ..] arguments ? arguments : null,
            Files = FilesOf(file),
            CheckerArguments = HasValidator ? flags : [],
            ValidatorArguments = withOwnArguments ? ValidatorArgumentsOf(file) : [],
        };
        var note = NoteOf(file);
        var key = Core.ContentHash.Of(
            JsonSerializer.SerializeToUtf8Bytes(
                extra is null ? test : test with { Name = extra.Name, ValidatorArguments = [] }
            )
        );
        if (
            !isSample
            && namesByContent.TryGetValue(key, out var known)
            && (extra is not null || !apart.Contains(known))
        )
        {
            return NamesByStem[file.Stem] = known;
        }

        test = test with
        {
            Name = NewName(
                extra?.Name ?? (isSample ? "sample-" : "") + Path.GetFileName(file.Stem),
                Path.GetDirectoryName(file.Stem)!
            ),
            Note = note,
            Generation = extra?.Generation,
            Seed = extra?.Seed,
            IsAnswerMade = extra?.IsAnswerMade == true,
        };
        tests.Add(isSample ? AsSample(test, file.Stem) : test);
        return NamesByStem[file.Stem] = namesByContent[key] = test.Name;
    }

    private string NewName(string wanted, string folder)
    {
        var name = new[] { wanted, $"{ShortName(folder)}-{wanted}" }
            .Select(candidate => TestCase.UniqueName(candidate, new HashSet<string>()))
            .FirstOrDefault(candidate => !names.Contains(candidate));
        return TestCase.UniqueName(name ?? $"{wanted}-{names.Count}", names);
    }

    /// <summary>
    /// Without those that an export put in front for every test. They return to the validator itself.
    /// </summary>
    private List<ValidatorArguments> ValidatorArgumentsOf(TestFile file) =>
        [
            .. from part in file.Settings.ValidatorArguments()
            let common = extras.Programs.GetValueOrDefault($"{JuryFolders.InputValidators}/{part.Validator}")?.Arguments
                ?? []
            let own = part.Arguments.Take(common.Count).SequenceEqual(common)
                ? part.Arguments.Skip(common.Count)
                : part.Arguments
            where own.Any()
            select part with
            {
                Arguments = [.. own],
            },
        ];

    private List<ProgramFile>? FilesOf(TestFile file)
    {
        var folder = contents.MarkUsed($"{file.Stem}.files");
        List<string> paths = [.. contents.Package.Under(folder)];
        return paths.Count == 0 ? null
            : paths.Count > Bounds.TestFiles
            || paths.Sum(path => contents.Package.SizeOf(path).Bytes) > Bounds.ProgramData.Bytes
                ? throw ImportContext.Refusal(
                    folder,
                    $"A test gives a submission at most {Bounds.TestFiles} files, of {Bounds.ProgramData} together."
                )
            : paths.ConvertAll(path => new ProgramFile(path[(folder.Length + 1)..], contents.Context.StageFile(path)));
    }

    private string AnswerOf(TestFile file)
    {
        // DOMjudge's older packages call an answer .out.
        if (contents.Find($"{file.Stem}.ans", $"{file.Stem}.out") is { } answer)
        {
            return contents.Context.StageTestFile(answer);
        }

        var needsNone = problem.Interactor is not null || problem.Passes is not null;
        contents.Context.Repaired(
            $"{file.Stem}.in",
            needsNone
                ? "It has no answer file, so it gets an empty one."
                : "It has no answer file, so an accepted solution makes one."
        );
        return needsNone ? contents.Context.StageText("") : "";
    }

    private string NoteOf(TestFile file)
    {
        string?[] notes =
        [
            file.Settings.Own?.Optional("description")?.AsText(),
            file.Settings.Own?.Optional("hint")?.AsText(),
            .. from extension in (string[])["desc", "hint"]
            let path = contents.Find($"{file.Stem}.{extension}")
            select path is null ? null : contents.Package.TryReadText(path),
        ];
        return string.Join(" ", notes.OfType<string>().Select(note => note.Trim()));
    }

    private TestCase AsSample(TestCase test, string stem)
    {
        return test with
        {
            IsSample = true,
            Transcript = Shown("interaction"),
            ShownInput = Shown("in.statement"),
            ShownAnswer = contents.Package.Has($"{stem}.ans") ? Shown("ans.statement", "out") : Shown("ans.statement"),
        };

        string? Shown(params string[] extensions) =>
            contents.Find(extensions.Select(extension => $"{stem}.{extension}")) is { } path
                ? contents.Context.StageTestFile(path)
                : null;
    }

    /// <summary>Moves the checker settings that all tests share from the tests to the problem.</summary>
    private ProblemDefinition WithCommonChecking(ProblemDefinition read)
    {
        if (!HasValidator)
        {
            var usual = read.Tests.GroupBy(test => test.Comparison!).MaxBy(alike => alike.Count())!.Key;
            return read with
            {
                Checker = usual,
                Tests =
                [
                    .. read.Tests.Select(test => test.Comparison == usual ? test with { Comparison = null } : test),
                ],
            };
        }

        var first = read.Tests[0].CheckerArguments;
        var common = extras.Programs.GetValueOrDefault(JuryFolders.OutputValidator)?.Arguments
            ?? (read.Tests.All(test => test.CheckerArguments.SequenceEqual(first)) ? first : []);
        return read with
        {
            Checker = read is { Interactor: null, Checker.Kind: CheckerKind.Uploaded }
                ? read.Checker with
                {
                    Arguments = common,
                }
                : read.Checker,
            Interactor = read.Interactor is null ? null : read.Interactor with { Arguments = common },
            Tests =
            [
                .. read.Tests.Select(test =>
                    test.CheckerArguments.Take(common.Count).SequenceEqual(common)
                        ? test with
                        {
                            CheckerArguments = [.. test.CheckerArguments.Skip(common.Count)],
                        }
                        : test
                ),
            ],
        };
    }
}
