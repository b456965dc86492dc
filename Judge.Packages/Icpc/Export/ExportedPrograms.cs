using Judge.Core.Problems;
using Judge.Packages.Folders;
using Judge.Packages.Kit;

namespace Judge.Packages.Icpc.Export;

/// <summary>Writes the output validator, the input validators, the generators and the scorer.</summary>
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
        new ExportedIncludes(package).Add();
        AddGenerators();
        package.AddFiles(Extras.CheckerTestFolder, LabelledOutputs.FilesOf(problem));
        if (problem.Painter is { } painter)
        {
            AddProgram(Extras.PainterFolder, painter, new CheckerChoice(), []);
        }

        if (problem.ScoreTree?.Scorer is { } scorer)
        {
            AddProgram(Extras.ScorerFolder, scorer, new CheckerChoice(), []);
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

    private void AddGenerators()
    {
        HashSet<string> taken = [];
        foreach (var generator in problem.Generators)
        {
            var folder =
                $"{JuryFolders.Generators}/{TestCase.UniqueName(ExportedPackage.SafeName(generator.Name), taken)}";
            AddProgram(folder, generator, new CheckerChoice(), []);
        }

        var commands = problem
            .Tests.Select(test =>
                (
                    test.Name,
                    Command: test.Generation is { } made ? made with { Arguments = made.ArgumentsFor(test) } : null
                )
            )
            .Prepend((Name: "Small inputs", Command: problem.SmallCases))
            .Where(entry => entry.Command is not null)
            .Select(entry =>
                $"{entry.Name}: {string.Join(' ', [entry.Command!.Generator, .. entry.Command.Arguments])}\n"
            );
        if (string.Concat(commands) is { Length: > 0 } text)
        {
            package.AddText($"{JuryFolders.Generators}/README.txt", text);
        }
    }

    private void AddChecking()
    {
        var checker = problem.Checker;
        if (problem.Passes is not null && (problem.Interactor?.Protocol ?? checker.Protocol) != Protocol.Icpc)
        {
            throw ExportedPackage.Refusal(
                "It runs a submission twice in Polygon's way, and no script turns that into the format's passes. "
                    + "Give the problem an ICPC checker or interactor that writes nextpass.in."
            );
        }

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
            package.Extras.Programs[JuryFolders.OutputValidator] = package.Extras.Programs[
                JuryFolders.OutputValidator
            ] with
            {
                IgnoresTestArguments = interactor.IgnoresTestArguments ? true : null,
            };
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

    private void AddOutputValidator(CheckerChoice checker) =>
        AddProgram(
            JuryFolders.OutputValidator,
            checker.Program!,
            checker,
            new ExportedScores(package, scripts).ScriptsFor(checker)
        );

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
            package.NoteDifferenceIf(
                validator.Protocol != Protocol.Icpc && problem.Tests.Any(test => test.Arguments is [_, ..]),
                $"Other judges also give a test's arguments to the input validator '{program.Name}'."
            );
            AddProgram(
                $"{JuryFolders.InputValidators}/{program.Name}",
                program,
                new CheckerChoice { Protocol = validator.Protocol, Arguments = validator.Arguments },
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

        package.AddFiles(folder, program.Files);
        AddTexts(folder, [.. KitFilesOf(program, folder), .. scriptFiles]);
        package.Extras.Programs[folder] = new ProgramExtra(
            program.Name,
            program.Language,
            program.Files[0].Name,
            calling.Protocol,
            calling.Scale,
            calling.Arguments
        )
        {
            WorkingFiles = Extras.WorkingFilesOf(program.Files),
        };
    }

    /// <summary>The kit's sources that a program uses, so that it builds anywhere.</summary>
    private List<(string Name, string Text)> KitFilesOf(JuryProgram program, string folder)
    {
        var role = folder.Split('/')[0] switch
        {
            JuryFolders.InputValidators => "validator",
            JuryFolders.Generators => "generator",
            JuryFolders.OutputValidator when problem.Interactor is not null => "interactor",
            _ => folder == Extras.PainterFolder ? "painter" : "checker",
        };
        return KitSources.For(program, role, package.TextOf);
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

    private void AddTexts(string folder, IEnumerable<(string Name, string Text)> files) =>
        files.ToList().ForEach(file => package.AddText($"{folder}/{file.Name}", file.Text));
}
