using Judge.Core.Problems;

namespace Judge.Packages.Icpc.Export;

/// <summary>Writes the output validator, the input validators, the generators and the included files.</summary>
internal sealed class ExportedPrograms(ExportedPackage package)
{
    private readonly ProblemDefinition problem = package.Problem;
    private readonly Scripts scripts = new(package.Languages);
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
            AddFiles(
                $"generators/{TestCase.UniqueName(ExportedPackage.SafeName(generator.Name), taken)}",
                generator.Files
            );
        }

        if (problem.Tests.Where(test => test.Generation is not null).ToList() is { Count: > 0 } generated)
        {
            package.AddText(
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
                throw ExportedPackage.Refusal(
                    "The format has nothing for a CMS manager, or for an interactor that a built-in checker "
                        + "follows. Give the problem an ICPC interactor."
                );
            }

            AddOutputValidator(
                new CheckerChoice
                {
                    Program = interactor.Program,
                    Protocol = interactor.Protocol,
                    Scale = interactor.Scale,
                    Arguments = interactor.Arguments,
                }
            );
            package.NoteDifferenceIf(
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
                package.Extras = package.Extras with { Checker = checker with { Program = null } };
            }
        }
        else if (checker.Kind == CheckerKind.Uploaded)
        {
            AddOutputValidator(checker);
        }
        else if (!UsesFlags)
        {
            var files = BuiltInSources.Checker(checker, problem.Objective)
                ?? throw ExportedPackage.Refusal($"There is no built-in checker named '{checker.Name}'.");
            AddOwn(
                JuryFolders.OutputValidator,
                "checker",
                files,
                problem.Objective is null ? null : [BuiltInSources.RawFlag]
            );
            package.Extras = package.Extras with
            {
                Checker = new CheckerChoice { Kind = checker.Kind, Name = checker.Name },
            };
            package.NoteDifferenceIf(
                problem.Objective?.Points == ObjectivePoints.Relative,
                "The format has no points relative to the best submission. "
                    + "Other judges score each test against the jury's answer."
            );
        }
    }

    private void AddOutputValidator(CheckerChoice checker)
    {
        var program = checker.Program!;
        var rules = problem
            .Groups.Select(group => group.Rule == GroupRule.AllOrNothing && problem.Objective is null)
            .Distinct()
            .ToList();
        var worths =
            checker.Scale == ScoreScale.Points
                ? problem.Tests.Where(test => !test.IsSample).Select(problem.WorthOf).Distinct().ToList()
                : [];
        double? full = problem.Objective is { } objective
            ? objective.Points == ObjectivePoints.Fraction
                ? 1
                : null
            : checker.Protocol == Protocol.Cms
                ? 1
                : checker.Scale switch
                {
                    ScoreScale.Percent => 100,
                    ScoreScale.Points => worths is [> 0 and var only] ? only : null,
                    _ => 1,
                };
        var adapters =
            checker.Protocol == Protocol.Icpc
                ? scripts.Needed(program)
                : scripts.ForOutputValidator(
                    program,
                    checker.Protocol,
                    problem.Interactor is not null,
                    full,
                    givesPart: rules.Contains(false)
                );
        AddProgram(JuryFolders.OutputValidator, program, checker, adapters);
        package.NoteDifferenceIf(
            checker.Protocol != Protocol.Icpc && rules.Count > 1,
            "On other judges, partial credit for a test of an all-or-nothing group is a judge error."
        );
        package.NoteDifferenceIf(
            checker is { Protocol: Protocol.Icpc, Scale: ScoreScale.Fraction or ScoreScale.Percent }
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
            package.Extras = package.Extras with { BuiltIn = problem.BuiltIn };
        }

        foreach (var validator in problem.Validators)
        {
            var program = validator.Program with
            {
                Name = TestCase.UniqueName(ExportedPackage.SafeName(validator.Program.Name), taken),
            };
            validators.Add((program.Name, validator));
            AddProgram(
                $"{JuryFolders.InputValidators}/{program.Name}",
                program,
                new CheckerChoice { Protocol = validator.Protocol },
                validator.Protocol == Protocol.Icpc ? scripts.Needed(program) : scripts.ForInputValidator(program)
            );
        }

        if (taken.Count == 0)
        {
            package.AddText(
                $"{JuryFolders.InputValidators}/{BuiltInSources.AnyInput[0].Name}",
                BuiltInSources.AnyInput[0].Text
            );
            package.NoteDifferenceIf(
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
                .GroupBy(linked => package.Languages.Find(linked.Language)?.Icpc.Code ?? linked.Language)
        )
        {
            var first = alike.First();
            AddFiles(
                $"include/{alike.Key}",
                alike.All(linked => linked.Files.SequenceEqual(first.Files))
                    ? first.Files
                    : throw ExportedPackage.Refusal(
                        $"{NamesOf(alike)} have different graders, and the format has one for both."
                    )
            );
            package.Extras.Linked.AddRange(
                alike.Select(linked => new LinkedExtra(linked.Language, linked.Entry, linked.SubmissionName))
            );
            package.NoteDifferenceIf(
                first.SubmissionName is not null
                    || (
                        first.Entry is { } entry
                        && package.Languages.Find(first.Language)?.Icpc.EntryFiles is { Count: > 0 } usual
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
            package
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
            throw ExportedPackage.Refusal(
                $"The program '{program.Name}' has a file named '{clash.Name}', "
                    + "which the format would run as a script. Rename it."
            );
        }

        AddFiles(folder, program.Files);
        AddTexts(folder, scriptFiles);
        package.Extras.Programs[folder] = new ProgramExtra(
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
            package.Languages.Of(files[0].Name)!,
            [.. files.Select(file => new ProgramFile(file.Name, ""))]
        );
        AddTexts(folder, [.. files, .. scripts.Plain(program)]);
        package.Extras.Programs[folder] = new ProgramExtra(
            name,
            program.Language,
            files[0].Name,
            Protocol.Icpc,
            Arguments: arguments
        );
    }

    private void AddFiles(string folder, IEnumerable<ProgramFile> files) =>
        files.ToList().ForEach(file => package.AddBlob($"{folder}/{file.Name}", file.Blob));

    private void AddTexts(string folder, IEnumerable<(string Name, string Text)> files) =>
        files.ToList().ForEach(file => package.AddText($"{folder}/{file.Name}", file.Text));
}
