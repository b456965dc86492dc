using Judge.Core.Problems;

namespace Judge.Packages.Icpc.Export;

/// <summary>Writes the output validator, the input validators, the generators and the included files.</summary>
internal sealed class ExportedPrograms(Draft draft)
{
    private readonly ProblemDefinition problem = draft.Problem;
    private readonly Scripts scripts = new(draft.Languages);
    private readonly List<(string Name, Validator Validator)> validators = [];

    private bool UsesFlags => problem.Interactor is null && DefaultValidator.FlagsFor(problem.Checker) is not null;

    public void Add()
    {
        AddChecking();
        AddValidators();
        AddIncluded();
        HashSet<string> taken = [];
        foreach (var generator in problem.Generators)
        {
            AddFiles($"generators/{TestCase.UniqueName(Draft.Plain(generator.Name), taken)}", generator.Files);
        }

        if (problem.Tests.Where(test => test.Generation is not null).ToList() is { Count: > 0 } generated)
        {
            draft.AddText(
                "generators/README.txt",
                string.Concat(
                    generated.Select(test =>
                        $"{test.Name}: {string.Join(' ', [test.Generation!.Generator, .. test.Generation.Arguments])}\n"
                    )
                )
            );
        }
    }

    /// <summary>Whether the package's own files say how a test is checked.</summary>
    public bool CanCompare(TestCase test) =>
        test.Comparison is null || (UsesFlags && DefaultValidator.FlagsFor(test.Comparison) is not null);

    public List<string> CheckerArguments(TestCase test) =>
        UsesFlags
            ? [.. DefaultValidator.FlagsFor(test.Comparison ?? problem.Checker) ?? []]
            : [.. problem.Interactor?.Arguments ?? problem.Checker.Arguments, .. test.CheckerArguments];

    public Dictionary<string, List<string>> ValidatorArguments(Group? group, TestCase test) =>
        validators
            .Select(known =>
                (
                    known.Name,
                    Arguments: (List<string>)
                        [
                            .. known.Validator.Arguments,
                            .. (group?.ValidatorArguments ?? [])
                                .Concat(test.ValidatorArguments)
                                .Where(part => part.Validator is null || part.Validator == known.Validator.Program.Name)
                                .SelectMany(part => part.Arguments),
                        ]
                )
            )
            .Where(entry => entry.Arguments.Count > 0)
            .ToDictionary();

    private void AddChecking()
    {
        var checker = problem.Checker;
        if (problem.Interactor is { } interactor)
        {
            if (interactor.Protocol == Protocol.Cms || checker.Kind == CheckerKind.BuiltIn)
            {
                throw Draft.Refusal(
                    "The format has nothing for a CMS manager, or for an interactor that a built-in checker "
                        + "follows. Give the problem an ICPC interactor."
                );
            }

            AddDecider(
                new CheckerChoice
                {
                    Program = interactor.Program,
                    Protocol = interactor.Protocol,
                    Scale = interactor.Scale,
                    Arguments = interactor.Arguments,
                }
            );
            draft.DiffersIf(
                interactor.Protocol == Protocol.Testlib,
                "The format has no checker after an interactor, so other judges go by the interactor alone. "
                    + $"The checker is in {Extras.Folder}/."
            );
            if (checker.Program is { } program && checker.Kind == CheckerKind.Uploaded)
            {
                AddProgram(Extras.CheckerFolder, program, checker, []);
            }
            else
            {
                draft.Extras = draft.Extras with { Checker = checker with { Program = null } };
            }
        }
        else if (checker.Kind == CheckerKind.Uploaded)
        {
            AddDecider(checker);
        }
        else if (!UsesFlags)
        {
            var files = BuiltInSources.Checker(checker, problem.Objective)
                ?? throw Draft.Refusal($"There is no built-in checker named '{checker.Name}'.");
            AddOwn(
                JuryFolders.OutputValidator,
                "checker",
                files,
                problem.Objective is null ? null : [BuiltInSources.RawFlag]
            );
            draft.Extras = draft.Extras with
            {
                Checker = new CheckerChoice { Kind = checker.Kind, Name = checker.Name },
            };
            draft.DiffersIf(
                problem.Objective?.Points == ObjectivePoints.Relative,
                "The format has no points relative to the best submission. "
                    + "Other judges score each test against the jury's answer."
            );
        }
    }

    private void AddDecider(CheckerChoice decider)
    {
        var program = decider.Program!;
        var rules = problem
            .Groups.Select(group => group.Rule == GroupRule.AllOrNothing && problem.Objective is null)
            .Distinct()
            .ToList();
        var worths =
            decider.Scale == ScoreScale.Points
                ? problem.Tests.Where(test => !test.IsSample).Select(problem.WorthOf).Distinct().ToList()
                : [];
        double? full = problem.Objective is { } objective
            ? objective.Points == ObjectivePoints.Fraction
                ? 1
                : null
            : decider.Protocol == Protocol.Cms
                ? 1
                : decider.Scale switch
                {
                    ScoreScale.Percent => 100,
                    ScoreScale.Points => worths is [> 0 and var only] ? only : null,
                    _ => 1,
                };
        var adapters =
            decider.Protocol == Protocol.Icpc
                ? scripts.Needed(program)
                : scripts.Deciding(
                    program,
                    decider.Protocol,
                    problem.Interactor is not null,
                    full,
                    givesPart: rules.Contains(false)
                );
        AddProgram(JuryFolders.OutputValidator, program, decider, adapters);
        draft.DiffersIf(
            decider.Protocol != Protocol.Icpc && rules.Count > 1,
            "On other judges, partial credit for a test of an all-or-nothing group is a judge error."
        );
        draft.DiffersIf(
            decider is { Protocol: Protocol.Icpc, Scale: ScoreScale.Fraction or ScoreScale.Percent }
                && rules.Contains(false)
                && full is not null,
            "If the output validator writes score.txt, other judges read it as the test's points, "
                + "not as a part of them."
        );
    }

    private void AddValidators()
    {
        HashSet<string> taken = [];
        if (BuiltInSources.Validator(problem.BuiltIn ?? "") is { } files)
        {
            AddOwn(
                $"{JuryFolders.InputValidators}/{TestCase.UniqueName(problem.BuiltIn!, taken)}",
                problem.BuiltIn!,
                files,
                null
            );
            draft.Extras = draft.Extras with { BuiltIn = problem.BuiltIn };
        }

        foreach (var validator in problem.Validators)
        {
            var program = validator.Program with
            {
                Name = TestCase.UniqueName(Draft.Plain(validator.Program.Name), taken),
            };
            validators.Add((program.Name, validator));
            AddProgram(
                $"{JuryFolders.InputValidators}/{program.Name}",
                program,
                new CheckerChoice { Protocol = validator.Protocol },
                validator.Protocol == Protocol.Icpc ? scripts.Needed(program) : scripts.Validating(program)
            );
        }

        if (taken.Count == 0)
        {
            draft.AddText(
                $"{JuryFolders.InputValidators}/{BuiltInSources.AnyInput[0].Name}",
                BuiltInSources.AnyInput[0].Text
            );
            draft.DiffersIf(
                true,
                "The problem has no input validator. "
                    + "The format demands one, so the package has one that accepts every input."
            );
        }
    }

    private void AddIncluded()
    {
        foreach (
            var alike in problem
                .Linked.Where(linked => linked.Files.Count > 0)
                .GroupBy(linked => draft.Languages.Find(linked.Language)?.Icpc.Code ?? linked.Language)
        )
        {
            var first = alike.First();
            AddFiles(
                $"include/{alike.Key}",
                alike.All(linked => linked.Files.SequenceEqual(first.Files))
                    ? first.Files
                    : throw Draft.Refusal($"{NamesOf(alike)} have different graders, and the format has one for both.")
            );
            draft.Extras.Linked.AddRange(
                alike.Select(linked => new LinkedExtra(linked.Language, linked.Entry, linked.SubmissionName))
            );
            draft.DiffersIf(
                first.SubmissionName is not null
                    || (
                        first.Entry is { } entry
                        && draft.Languages.Find(first.Language)?.Icpc.EntryFiles is { Count: > 0 } usual
                        && !usual.Contains(entry)
                    ),
                "The format fixes where a program starts, and does not rename a submission, "
                    + $"so the grader in include/{alike.Key}/ may not work on other judges."
            );
        }
    }

    private string NamesOf(IEnumerable<LinkedFiles> graders) =>
        string.Join(
            " and ",
            draft
                .Languages.All.Where(language => graders.Any(linked => linked.Language == language.Id))
                .Select(language => language.Name)
        );

    private void AddProgram(
        string folder,
        JuryProgram program,
        CheckerChoice calling,
        IEnumerable<(string Name, string Text)> scriptFiles
    )
    {
        if (program.Files.FirstOrDefault(file => Scripts.IsScript(file.Name)) is { } clash)
        {
            throw Draft.Refusal(
                $"The program '{program.Name}' has a file named '{clash.Name}', "
                    + "which the format would run as a script. Rename it."
            );
        }

        AddFiles(folder, program.Files);
        AddTexts(folder, scriptFiles);
        draft.Extras.Programs[folder] = new ProgramExtra(
            program.Name,
            program.Language,
            program.Files[0].Name,
            calling.Protocol,
            calling.Scale,
            calling.Arguments
        );
    }

    private void AddOwn(
        string folder,
        string name,
        IReadOnlyList<(string Name, string Text)> files,
        string[]? arguments
    )
    {
        var program = new JuryProgram(
            name,
            draft.Languages.Of(files[0].Name)!,
            [.. files.Select(file => new ProgramFile(file.Name, ""))]
        );
        AddTexts(folder, [.. files, .. scripts.Plain(program)]);
        draft.Extras.Programs[folder] = new ProgramExtra(
            name,
            program.Language,
            files[0].Name,
            Protocol.Icpc,
            Arguments: arguments
        );
    }

    private void AddFiles(string folder, IEnumerable<ProgramFile> files) =>
        files.ToList().ForEach(file => draft.AddBlob($"{folder}/{file.Name}", file.Blob));

    private void AddTexts(string folder, IEnumerable<(string Name, string Text)> files) =>
        files.ToList().ForEach(file => draft.AddText($"{folder}/{file.Name}", file.Text));
}
