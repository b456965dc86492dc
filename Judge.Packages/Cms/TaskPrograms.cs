using System.IO.Enumeration;
using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Programs;
using Judge.Packages.Reading;

namespace Judge.Packages.Cms;

/// <summary>
/// A CMS task's programs, whose presence also tells its type: checker, manager, graders or stubs, generator and
/// solutions.
/// </summary>
/// <param name="name">The task's short name, by which a grader knows the submission.</param>
internal sealed partial class TaskPrograms(ImportContext context, YamlValue task, string name)
{
    public ProblemDefinition Add(ProblemDefinition problem)
    {
        if (!problem.OutputOnly && Find("manager", "check/manager", "cor/manager") is { } manager)
        {
            return AddCommunication(problem, manager) with { JurySolutions = Solutions() };
        }

        var checker = Find("checker", "check/checker", "cor/correttore");
        problem = problem with
        {
            Checker = checker is null
                ? new() { Kind = CheckerKind.Lines }
                : new()
                {
                    Kind = CheckerKind.Uploaded,
                    Protocol = Protocol.Cms,
                    Program = checker,
                },
        };
        return problem.OutputOnly
            ? problem
            : problem with
            {
                InputFile = FileOf("infile", "input.txt"),
                OutputFile = FileOf("outfile", "output.txt"),
                Linked = Linked("grader"),
                JurySolutions = Solutions(),
            };
    }

    public JuryProgram? Generator() => Find("generator", "gen/generator", "gen/generatore");

    /// <summary>Defines the macros EVAL and CMS in a source that tests them, as CMS does when it compiles.</summary>
    private static string WithDefines(string text) =>
        string.Concat(TestedMacro().Matches(text).Select(test => $"#define {test.Groups[1]} 1\n").Distinct()) + text;

    private ProblemDefinition AddCommunication(ProblemDefinition problem, JuryProgram manager)
    {
        if (task.Optional("num_processes")?.AsInteger(1, int.MaxValue) > 1)
        {
            throw ImportContext.Refusal(
                "the key 'num_processes'",
                "A manager here talks to one process of the submission, not to several."
            );
        }

        var stubs = Linked("stub");
        var namesPipes = task.Optional("user_io")?.AsChoice(("fifo_io", true), ("std_io", false)) ?? stubs.Count > 0;

        // A CMS manager may use its two pipes in either direction, and only its source tells which. Our pipes have a
        // fixed direction, so the import must find out.
        var writesFirst = SourcesAt("check/manager", "cor/manager")
            .Where(context.Package.Has)
            .Any(path => FirstPipeWritten().IsMatch(context.Package.ReadText(path)));
        if (writesFirst)
        {
            context.Repaired(
                "the manager",
                "It writes to its first pipe, as in older versions of CMS, "
                    + "so it and the stubs get their pipes in that order."
            );
        }

        return problem with
        {
            Interactor = new Interactor(manager, Protocol.Cms)
            {
                NamesPipes = namesPipes,
                WritesFirstPipe = writesFirst,
            },
            Linked = stubs,
        };
    }

    /// <summary>An absent key means the usual file, and an empty one the standard stream.</summary>
    private string? FileOf(string key, string usual) =>
        task.AsMap().All(entry => entry.Key != key) ? usual
        : task.Optional(key)?.AsText() is { Length: > 0 } file ? file
        : null;

    /// <summary>The sources whose paths are one of these with an extension.</summary>
    private List<string> SourcesAt(params string[] stems) =>
        [
            .. context
                .Package.Files.Concat(context.Package.BrokenLinks)
                .Where(path =>
                    stems.Contains(Path.ChangeExtension(path, null)) && context.Languages.Of(path) is not null
                ),
        ];

    private IEnumerable<string> Beside(string source, Func<string, bool> isWanted) =>
        Path.GetDirectoryName(source) is { } folder
            ? context.Package.Under(folder).Where(path => Path.GetDirectoryName(path) == folder && isWanted(path))
            : [];

    /// <param name="stems">Where CMS looks for the built program. Its source has the same name.</param>
    private JuryProgram? Find(string role, params string[] stems)
    {
        var source = SourcesAt(stems).OrderBy(path => context.Languages.ForFile(path) is null).FirstOrDefault();
        ProgramSources sources;
        if (source is not null)
        {
            var importing = context.Languages.ForFile(source) is { Cms.ImportsNeighbours: true } language
                ? language
                : null;
            sources = ProgramSources.Of(
                source,
                Beside(source, path =>
                    importing is null ? context.Languages.IsHeader(path) : context.Languages.IsIn(path, importing.Id)
                )
            );
        }
        else if (
            Array.Find(stems, path => context.Package.Has(path) || context.Package.BrokenLinks.Contains(path))
            is not { } built
        )
        {
            return null;
        }
        else
        {
            sources =
                context.Package.TryReadText(built) is { } script && context.Languages.ForScript(script) is { } language
                    ? new ProgramSources(built, [(role + language.Extensions[0], built)])
                    : throw ImportContext.Refusal(
                        built,
                        $"A prebuilt {role} is never run. "
                            + $"Put its source beside it, as {built}.cpp or in another language."
                    );
        }

        var program = (sources with { Rewrite = WithDefines }).ToProgram(context, role);
        context.Taken(sources.Subject, $"The {role}, in {program.Language}.");
        return program;
    }

    private List<LinkedFiles> Linked(string stem)
    {
        var sources = SourcesAt($"sol/{stem}");
        List<LinkedFiles> linked =
        [
            .. from language in context.Languages.All
            from entry in sources.Where(path => context.Languages.IsIn(path, language.Id)).Take(1)
            let headers = Beside(entry, path =>
                SourceLanguages.IsHeaderOf(language, path)
                || language.Cms.GraderFiles.Any(pattern =>
                    FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(path), ignoreCase: false)
                )
            )
            select Grader.Link(
                context,
                language,
                [entry, .. headers],
                name + language.Extensions[0],
                entry,
                WithDefines
            ),
        ];
        return linked.Count > 0 || sources.Count == 0
            ? linked
            : throw ImportContext.Refusal(
                string.Join(", ", sources),
                $"No {stem} is in a language that this judge runs."
            );
    }

    private List<JurySolution> Solutions() =>
        [
            .. SourcesAt("sol/solution", "sol/soluzione")
                .Where(context.Package.Has)
                .OrderBy(path => context.Languages.ForFile(path) is not { Cms.IsPreferred: true })
                .Select(path =>
                    (ProgramSources.Of(path) with { Rewrite = WithDefines }).ToSolution(
                        context,
                        Path.GetFileName(path),
                        new Expectation(Verdict.AC)
                    )
                )
                .OfType<JurySolution>(),
        ];

    [GeneratedRegex(@"^[ \t]*#(?:ifn?def |(?:el)?if [^\n]{0,100}defined[ (]+)(EVAL|CMS)\b", RegexOptions.Multiline)]
    private static partial Regex TestedMacro();

    [GeneratedRegex("""argv\[1\] ?, ?(?:["'][wa]|O_WRONLY)|ofstream \w+ ?[({]argv\[1\]""")]
    private static partial Regex FirstPipeWritten();
}
