using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Folders;
using Judge.Packages.Icpc.Export;
using Judge.Packages.Programs;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>
/// Reads the output validator, the input validators and the custom grader.
/// </summary>
internal sealed class JuryFolders(Contents contents, Manifest manifest, Extras extras)
{
    public const string OutputValidator = "output_validator",
        InputValidators = "input_validators",
        Generators = "generators",
        Graders = "graders";

    private const int MostValidators = Bounds.IcpcValidators;

    private readonly ImportContext context = contents.Context;
    private readonly PackageScripts scripts = new(contents);

    /// <summary>Whether the output validator gives tests their points. Known after <see cref="AddChecking"/>.</summary>
    public bool GivesScores { get; private set; }

    /// <summary>Whether the package says so, or its sources name <c>score.txt</c>.</summary>
    public bool WritesScores { get; private set; }

    public bool WritesMultipliers { get; private set; }

    public ProblemDefinition AddChecking(ProblemDefinition problem)
    {
        if (contents.HasFolder("static_validator"))
        {
            throw ImportContext.Refusal(
                "static_validator",
                "A validator that judges a submission's source cannot be run here."
            );
        }

        if (FindOutputValidator() is not { } path)
        {
            return manifest.SpecialProgram is { } id
                    ? throw ImportContext.Refusal(
                        Manifest.IniFile,
                        $"It names the program '{id}', which is on a DOMjudge server and not in the package. "
                            + "Put it in output_validators/."
                    )
                : manifest.Validation.Contains("custom") || manifest.IsInteractive || manifest.Passes is not null
                    ? throw ImportContext.Refusal(
                        Manifest.File,
                        "It needs an output validator, and the package has none."
                    )
                : problem;
        }

        if (
            !manifest.IsInteractive
            && extras.Checker is { } own
            && Holds(path, BuiltInSources.Checker(own, extras.Objective))
        )
        {
            context.Taken(
                contents.MarkUsed(path),
                "The source of a checker of this judge, which is used in its place."
            );
            return problem with
            {
                Checker = new CheckerChoice { Kind = own.Kind, Name = own.Name },
            };
        }

        var checker = ReadChecker(path);
        context.Taken(
            path,
            $"The {(manifest.IsInteractive ? "interactor" : "checker")}, in {checker.Program!.Language}."
        );
        return !manifest.IsInteractive
            ? problem with
            {
                Checker = checker,
            }
            : problem with
            {
                Interactor = new Interactor(checker.Program, checker.Protocol)
                {
                    Scale = checker.Scale,
                    IgnoresTestArguments = extras.Programs.GetValueOrDefault(path)?.IgnoresTestArguments == true,
                },
                Checker = contents.HasFolder(Extras.CheckerFolder)
                    ? ReadChecker(Extras.CheckerFolder)
                    : Extras.Comparison(extras.Checker ?? new CheckerChoice()),
            };
    }

    public ProblemDefinition AddValidators(ProblemDefinition problem)
    {
        List<string> paths = [.. contents.Children(InputValidators), .. contents.Children("input_format_validators")];
        var builtIn =
            extras.BuiltIn is { } slug && BuiltInSources.Validator(slug) is { } files
                ? paths.Find(path => Holds(path, files))
                : null;
        var filler = paths.Find(path => Holds(path, BuiltInSources.AnyInput));
        foreach (var ours in new[] { builtIn, filler }.OfType<string>())
        {
            paths.Remove(contents.MarkUsed(ours));
        }

        // DOMjudge's packages keep a header beside the validators that use it.
        var headers = paths.FindAll(context.Languages.IsHeader);
        paths = [.. paths.Except(headers)];
        return paths.Count > MostValidators || headers.Count > MostValidators
            ? throw ImportContext.Refusal(InputValidators, $"A problem has at most {MostValidators} of them.")
            : problem with
            {
                BuiltIn = builtIn is null ? null : extras.BuiltIn,
                Validators = [.. paths.Select(path => ReadValidator(path, headers)).OfType<Validator>()],
            };
    }

    /// <summary>Only an export of ours says what in <c>generators/</c> is a program, and how it is called.</summary>
    public ProblemDefinition AddGenerators(ProblemDefinition problem)
    {
        List<JuryProgram> generators = [];
        foreach (var path in extras.Programs.Keys.Intersect(contents.Folders(Generators)))
        {
            var (sources, extra) = SourcesAt(path);
            if (sources.ToOptionalProgram(context, extra!.Name) is { } generator)
            {
                generators.Add(generator);
                contents.MarkUsed($"{Generators}/README.txt");
                context.Taken(path, $"A generator, in {generator.Language}.");
            }
        }

        var small = extras.SmallCases;
        if (small is not null && !generators.Exists(generator => generator.Name == small.Generator))
        {
            context.LeftOut("the command for small inputs", $"Its generator '{small.Generator}' is missing.");
            small = null;
        }

        return problem with
        {
            Generators = generators,
            SmallCases = small,
        };
    }

    /// <summary>Only an export of ours has a painter, or tests for its checker.</summary>
    public ProblemDefinition AddOurOwn(ProblemDefinition problem) =>
        problem with
        {
            Painter = contents.HasFolder(Extras.PainterFolder) ? ReadNeeded(Extras.PainterFolder, "painter") : null,
            CheckerTests = LabelledOutputs.Read(context, contents.MarkUsed(Extras.CheckerTestFolder)),
        };

    /// <summary>
    /// Gives the problem this tree, with the package's custom grader as its scorer if a folder uses one.
    /// </summary>
    public ProblemDefinition AddScorer(ProblemDefinition problem, ScoreTree? tree)
    {
        if (tree?.Folders().FirstOrDefault(folder => folder.UsesScorer) is not { } user)
        {
            return problem with { ScoreTree = tree is null ? null : tree with { Scorer = null } };
        }

        var path = extras.ScoreTree is null ? OnlyProgramIn(Graders, "graders") : Extras.ScorerFolder;
        var scorer = ReadNeeded(
            path ?? throw ImportContext.Refusal(user.Path, $"It has 'grading: custom', and {Graders}/ has no program."),
            "grader"
        );
        context.Taken(path, $"The custom grader, in {scorer.Language}. It is the problem's scorer.");
        return problem with { ScoreTree = tree with { Scorer = scorer } };
    }

    private string? FindOutputValidator()
    {
        Array.ForEach([OutputValidator, "output_validators"], place => contents.RequireLinks(place));
        var folder = contents.HasFolder(OutputValidator) ? OutputValidator : "output_validators";
        var children = contents.Children(folder);
        if (children.Count == 0 || manifest.Validation.Contains("default"))
        {
            return null;
        }

        if (manifest.IsLegacy && !manifest.Validation.Contains("custom"))
        {
            context.Repaired(Manifest.File, $"It lacks 'validation: custom', but the program in {folder}/ is used.");
        }

        return folder == OutputValidator && !(children is [var only] && !contents.Package.Has(only))
            ? folder
            : OnlyProgramIn(folder, "output validators");
    }

    /// <summary>As in problemtools, an entry with no source in it, such as a template, is no program.</summary>
    private string? OnlyProgramIn(string folder, string what)
    {
        contents.RequireLinks(folder);
        var children = contents.Children(folder);
        var programs = children.FindAll(path =>
            contents
                .Package.Under(path)
                .Append(path)
                .Any(file =>
                    Scripts.IsScript(Path.GetFileName(file))
                    || (
                        contents.Package.Has(file)
                        && context.Languages.Of(file) is not (null or "Checktestdata" or "VIVA")
                    )
                )
        );
        var folders = programs.FindAll(path => !contents.Package.Has(path));
        return children.Count == 0 ? null
            : programs is [var only] && folders.Count == 1 ? only
            : folders.Count == 0 && programs.Count(path => !Scripts.IsScript(Path.GetFileName(path))) <= 1 ? folder
            : throw ImportContext.Refusal(
                folder,
                $"It holds several {what}, and a problem here has one: {DefinitionRules.Some(programs)}. Remove the others."
            );
    }

    /// <summary>A program that judging cannot do without.</summary>
    private JuryProgram ReadNeeded(string path, string role, IEnumerable<(string Name, string Path)>? data = null)
    {
        var (sources, extra) = SourcesAt(path);
        var program = sources.WithData(data ?? []).ToProgram(context, extra?.Name ?? role);
        return extra is null && scripts.Foreign(path, program) is { } script
            ? throw ImportContext.Refusal(
                script,
                "A package's own scripts are not run, and this one does more than compile the sources or start them. "
                    + "Remove it if they need no more than that."
            )
            : program;
    }

    private CheckerChoice ReadChecker(string path)
    {
        var extra = extras.Programs.GetValueOrDefault(path);
        var program = ReadNeeded(
            path,
            manifest.IsInteractive ? "interactor" : "checker",
            extra is null ? new IncludedFiles(contents, extras).ForValidator() : null
        );

        // A header that many packages share can write a score, so only the program's own sources tell whether it does.
        var text = string.Concat(
            contents
                .Package.Under(path)
                .Where(file => context.Languages.Of(file) is not null)
                .Select(contents.Package.TryReadText)
        );
        WritesScores |= manifest.DeclaresScores || text.Contains("score.txt", StringComparison.Ordinal);
        WritesMultipliers |= !manifest.IsLegacy && text.Contains("score_multiplier.txt", StringComparison.Ordinal);
        GivesScores |= WritesScores || !manifest.IsLegacy;
        return new CheckerChoice
        {
            Kind = CheckerKind.Uploaded,
            Program = program,
            Protocol = extra?.Protocol ?? Protocol.Icpc,
            Arguments = extra?.Arguments ?? [],
            Scale = extra?.Scale ?? (manifest.IsScoring && GivesScores ? ScoreScale.Points : ScoreScale.Ignored),
        };
    }

    private Validator? ReadValidator(string path, List<string> headers)
    {
        var (sources, extra) = SourcesAt(path);
        if (contents.Package.Has(path) && context.Languages.ForFile(path) is { Headers.Count: > 0 })
        {
            sources = sources with { Files = ProgramSources.Of(path, headers.Select(contents.MarkUsed)).Files };
        }

        if (
            sources.ToOptionalProgram(
                context,
                extra?.Name
                    ?? (contents.Package.Has(path) ? Path.GetFileNameWithoutExtension(path) : Path.GetFileName(path))
            )
            is not { } program
        )
        {
            return null;
        }

        if (extra is null && scripts.Foreign(path, program) is { } script)
        {
            context.LeftOut(path, $"An input validator that needs {script}, which is not run.");
            return null;
        }

        context.Taken(path, $"An input validator, in {program.Language}.");
        return new Validator(program, extra?.Protocol ?? Protocol.Icpc) { Arguments = extra?.Arguments ?? [] };
    }

    private (ProgramSources Sources, ProgramExtra? Extra) SourcesAt(string path) =>
        extras.Programs.GetValueOrDefault(path) is { } extra
            ? (extra.Sources(contents, path), extra)
            : (scripts.Without(contents.SourcesAt(path)), null);

    private bool Holds(string path, IReadOnlyList<(string Name, string Text)>? expected) =>
        expected is not null
        && ProgramSources.At(contents.Package, path).Files.Where(file => !Scripts.IsScript(file.Name)).ToList()
            is var files
        && files.Count == expected.Count
        && files.TrueForAll(file =>
            expected.FirstOrDefault(known => known.Name == file.Name).Text is { } text
            && contents.Package.TryReadText(file.Path) == text
        );
}
