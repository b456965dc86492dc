using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Kit;
using Judge.Packages.Programs;
using Judge.Packages.Reading;

namespace Judge.Packages.Folders;

/// <summary>Reads the programs and solutions of a <see cref="ProblemFolder"/>. A file's name gives its role.</summary>
internal sealed class FolderPrograms
{
    private readonly ImportContext context;
    private readonly YamlValue settings;
    private readonly List<(string Path, Expectation Expected)> solutions = [];
    private readonly List<string> sources = [];
    private readonly List<CSharpText> csharp = [];

    public FolderPrograms(ImportContext context, YamlValue settings)
    {
        (this.context, this.settings) = (context, settings);
        foreach (var path in context.Package.Files.Where(path => !ProblemFolder.IsOfTools(path)))
        {
            if (context.Languages.ForFile(path) is null)
            {
                continue;
            }

            var text = context.Package.ReadText(path);
            var isInSolutions = path.StartsWith($"{ProblemFolder.Solutions}/", StringComparison.Ordinal);
            if ((DeclaredResult.Of(text, path) ?? (isInSolutions ? new(Verdict.AC) : null)) is { } expected)
            {
                solutions.Add((path, expected));
                continue;
            }

            sources.Add(path);
            csharp.AddRange(Path.GetExtension(path) == ".cs" ? [new CSharpText(path, text)] : []);
        }
    }

    private Protocol Protocol =>
        settings
            .Optional("protocol")
            ?.AsChoice(("testlib", Protocol.Testlib), ("icpc", Protocol.Icpc), ("cms", Protocol.Cms))
        ?? Protocol.Testlib;

    public ProblemDefinition Add(ProblemDefinition problem)
    {
        problem = problem with
        {
            Checker = ReadChecker(problem.Checker),
            Interactor = Only("interactor") is { } interactor ? new Interactor(interactor, Protocol) : null,
            Painter = Only("painter"),
            Validators =
            [
                .. Named("validator")
                    .Select(path => Read(path, "validator"))
                    .Select(program => new Validator(program, Protocol == Protocol.Icpc ? Protocol : Protocol.Testlib)),
            ],
            Generators =
            [
                .. Named("generator")
                    .Union(sources.Where(path => Path.GetDirectoryName(path) == "generators"))
                    .Select(path => Read(path, "generator")),
            ],
            JurySolutions = [.. ReadSolutions()],
        };
        return problem
            .Generators.Where(generator => generator.IsKitClass)
            .Aggregate(problem.SetSmallCases(settings.Optional("smallInputs")?.AsText()), (listing, generator) =>
                listing.WithKitGenerator(generator.Name)
            );
    }

    private CheckerChoice ReadChecker(CheckerChoice stated)
    {
        var program = Only("checker");
        if ((stated.Kind == CheckerKind.BuiltIn) != (program is not null))
        {
            throw settings["checker"]
                .Error(
                    program is null
                        ? "a special checker is a file such as Checker.cs or checker.py, and the folder has none."
                        : $"the folder has {program.Files[0].Name}. Write 'checker: special', or remove that file."
                );
        }

        if (settings.Optional("tolerance") is not { } given)
        {
            return program is null
                ? stated
                : new()
                {
                    Kind = CheckerKind.Uploaded,
                    Program = program,
                    Protocol = Protocol,
                };
        }

        var tolerance =
            stated.Kind == CheckerKind.Tokens
                ? given.AsNumber(0, 1)
                : throw given.Error("a tolerance goes with 'checker: tokens'.");
        return new CheckerChoice
        {
            Kind = CheckerKind.Numeric,
            AbsoluteTolerance = tolerance,
            RelativeTolerance = tolerance,
        };
    }

    /// <summary>
    /// The files at the top that are named for a role. A checker may also be named as in SumChecker.cs.
    /// </summary>
    private List<string> Named(string role) =>
        sources.FindAll(path =>
            Path.ChangeExtension(path, null) is var stem
            && !stem.Contains('/')
            && (
                stem.Equals(role, StringComparison.OrdinalIgnoreCase)
                || (role == "checker" && stem.EndsWith("Checker", StringComparison.Ordinal))
            )
        );

    private JuryProgram? Only(string role) =>
        Named(role) switch
        {
            [] => null,
            [var path] => Read(path, role),
            var several => throw ImportContext.Refusal(DefinitionRules.Some(several), $"A problem has one {role}."),
        };

    private JuryProgram Read(string path, string role)
    {
        var program = SourcesOf(path, role).ToProgram(context, Path.GetFileNameWithoutExtension(path));
        context.Taken(path, $"The {role}, in {program.Language}.");
        return program;
    }

    /// <summary>
    /// A program gets only the files that it uses. So a change to the generator does not change the checker, which
    /// would rejudge every submission.
    /// </summary>
    private ProgramSources SourcesOf(string path, string role)
    {
        if (csharp.Find(file => file.Name == path) is not { } first)
        {
            return Dependencies.Of(context, path);
        }

        var unnamed = csharp.Where(file =>
            file.IsUsedUnnamed()
            || (
                role == "generator"
                && Path.GetFileNameWithoutExtension(file.Name) == "SmallCases"
                && !file.Name.Contains('/')
            )
        );
        var reached = CSharpText.Reached(unnamed.Prepend(first).Distinct(), csharp);
        return new ProgramSources(path, reached.ConvertAll(file => (file.Name, file.Name))) { Entry = path };
    }

    private IEnumerable<JurySolution> ReadSolutions() =>
        solutions.Count > Bounds.IcpcSolutions
            ? throw ImportContext.Refusal(ProblemFolder.Solutions, $"A problem has at most {Bounds.IcpcSolutions}.")
            : solutions
                .OrderBy(one =>
                    !Path.GetFileNameWithoutExtension(one.Path).Equals("reference", StringComparison.OrdinalIgnoreCase)
                )
                .Select(one =>
                    ProgramSources
                        .Of(one.Path)
                        .ToSolution(
                            context,
                            one.Path.StartsWith($"{ProblemFolder.Solutions}/", StringComparison.Ordinal)
                                ? one.Path[(ProblemFolder.Solutions.Length + 1)..]
                                : one.Path,
                            one.Expected
                        )
                )
                .OfType<JurySolution>();
}
