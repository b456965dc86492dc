using System.IO.Enumeration;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages.Programs;
using Judge.Packages.Reading;

namespace Judge.Packages.Polygon;

/// <summary>A Polygon package's programs: checker, interactor, validators, generators, graders and solutions.</summary>
internal sealed partial class Assets(ImportContext context, XElement root)
{
    private readonly ILookup<bool, XElement> resources = root.All("files/resources/file")
        .ToLookup(file => file.All("assets/asset").Any(asset => asset.Optional("name") == "solution"));

    /// <summary>Whether the checker or the interactor can give a test part of its points.</summary>
    public bool GivesPoints { get; private set; }

    public ProblemDefinition AddPrograms(ProblemDefinition problem)
    {
        var checker = root.Child("assets").Child("checker");
        if (checker.Optional("type") is not (null or "testlib") and var type)
        {
            throw ImportContext.Refusal(
                "the checker",
                $"Its type is '{type}', and a Polygon checker is run here only as testlib's are."
            );
        }

        return problem with
        {
            Checker = new CheckerChoice
            {
                Kind = CheckerKind.Uploaded,
                Protocol = Protocol.Testlib,
                Program = CheckerOrInteractor(checker),
            },
            Interactor = root.All("assets/interactor").FirstOrDefault() is { } interactor
                ? new Interactor(CheckerOrInteractor(interactor), Protocol.Testlib)
                : null,
            Validators =
            [
                .. root.All("assets/validators/validator")
                    .Concat(root.All("assets/validator"))
                    .Select(ReadValidator)
                    .OfType<Validator>(),
            ],
            Linked = Graders(),
        };
    }

    /// <param name="name">The first word of a test's command.</param>
    public JuryProgram Generator(string name, string test)
    {
        var executable = root.All("files/executables/executable")
            .FirstOrDefault(entry =>
                Path.GetFileNameWithoutExtension(entry.Element("source")?.Optional("path")) == name
            )
            ?? throw ImportContext.Refusal(
                $"test {test}",
                $"Its input is missing, and so is the source of its generator '{name}'. "
                    + "Import the full package, which has every input."
            );
        var sources = SourcesOf(executable);
        context.Taken(sources.Subject, "A generator.");
        return sources.ToProgram(context, name);
    }

    /// <summary>The main one comes first, since the first accepted solution makes the answers.</summary>
    public List<JurySolution> Solutions()
    {
        HashSet<string> names = [];
        return
        [
            .. root.All("assets/solutions/solution")
                .OrderBy(solution => solution.Optional("tag") != "main")
                .Select(solution => ReadSolution(solution, names))
                .OfType<JurySolution>(),
        ];
    }

    private static Verdict[]? VerdictsOf(string? tag) =>
        tag switch
        {
            "main" or "accepted" => [Verdict.AC],
            "wrong-answer" or "presentation-error" => [Verdict.WA],
            "time-limit-exceeded" => [Verdict.TLE],
            "memory-limit-exceeded" => [Verdict.MLE],
            "runtime-error" => [Verdict.RTE],
            "time-limit-exceeded-or-accepted" => [Verdict.TLE, Verdict.AC],
            "time-limit-exceeded-or-memory-limit-exceeded" => [Verdict.TLE, Verdict.MLE],
            "rejected" => [Verdict.WA, Verdict.TLE, Verdict.MLE, Verdict.RTE, Verdict.OLE],
            _ => null,
        };

    /// <param name="masks">Such as <c>cpp.*;java11</c>.</param>
    private static bool IsFor(string masks, PackageLanguage language) =>
        masks
            .Split(';')
            .Any(mask =>
                mask.Trim() == "*"
                || (
                    Family().Match(mask).Value is var family
                    && language.Polygon.Families.Contains(family)
                    && !IsForPython2(family, mask)
                )
            );

    private static bool IsForPython2(string family, string mask) => family == "python" && mask.Contains('2');

    /// <summary>The language that a source's <c>type</c> states. Null where the file's extension decides.</summary>
    private string? LanguageOf(string? type) =>
        type is "python.2" or "python.pypy2"
            ? context.Languages.Python2
            : context
                .Languages.All.FirstOrDefault(language =>
                    language.Polygon.Types.Any(pattern =>
                        FileSystemName.MatchesSimpleExpression(pattern, type, ignoreCase: false)
                    )
                )
                ?.Id;

    private JuryProgram CheckerOrInteractor(XElement asset)
    {
        var sources = SourcesOf(asset);
        var program = sources.ToProgram(context, asset.Name.LocalName);
        GivesPoints |= Scoring().IsMatch(context.Package.ReadText(sources.Subject));
        context.Taken(sources.Subject, $"The {asset.Name}, in {program.Language}.");
        return program;
    }

    private Validator? ReadValidator(XElement asset, int index)
    {
        if (
            Optional(asset) is not { } sources
            || sources.ToOptionalProgram(context, index == 0 ? "validator" : $"validator-{index + 1}")
                is not { } program
        )
        {
            return null;
        }

        context.Taken(sources.Subject, $"An input validator, in {program.Language}.");
        return new Validator(program, Protocol.Testlib) { Arguments = ["--testset", "tests"] };
    }

    private JurySolution? ReadSolution(XElement solution, HashSet<string> names)
    {
        if (Optional(solution) is not { } sources)
        {
            return null;
        }

        if (VerdictsOf(solution.Optional("tag")) is not { } verdicts)
        {
            context.LeftOut(
                context.Package.MarkRead(sources.Subject),
                $"Its tag '{solution.Optional("tag")}' declares no result that a submission can get."
            );
            return null;
        }

        // A group's own tag replaces the solution's there, so the first failed test may have either verdict.
        List<Verdict> ofGroups =
        [
            .. solution.All("extra-tags/extra-tag").SelectMany(extra => VerdictsOf(extra.Optional("tag")) ?? []),
        ];
        if (ofGroups.Count > 0)
        {
            context.LeftOut(
                $"the extra tags of {sources.Subject}",
                "A solution is held to its overall verdict, not to one for each group."
            );
        }

        List<Verdict> all = [.. verdicts.Union(ofGroups.Where(verdict => verdict != Verdict.AC))];
        var expected = new Expectation(all[0])
        {
            Alternatives =
            [
                .. all.Skip(1),
                .. GivesPoints && all is not [Verdict.AC] ? [Verdict.PC] : Array.Empty<Verdict>(),
            ],
        };
        return (sources with { Files = [sources.Files[0]] }).ToSolution(
            context,
            TestCase.UniqueName(Path.GetFileName(sources.Subject), names),
            expected
        );
    }

    /// <summary>Null, with a line in the report, where a program that judging can do without has no source.</summary>
    private ProgramSources? Optional(XElement asset)
    {
        var path = asset.Element("source")?.Optional("path");
        if (path is not null && context.Package.Has(path))
        {
            return SourcesOf(asset);
        }

        context.LeftOut(path ?? $"a {asset.Name}", "Its source is not in the package.");
        return null;
    }

    private ProgramSources SourcesOf(XElement asset)
    {
        var source = asset.Element("source")
            ?? throw ImportContext.Refusal(
                $"the {asset.Name}",
                "It has no source, and a prebuilt program is never run."
            );
        var path = source.Required("path");
        var language = context.Languages.ForFile(path);

        // A program gets the resources that it can include: headers, or modules in a language that has no headers.
        var beside = resources[false]
            .Select(file => file.Required("path"))
            .Where(context.Package.Has)
            .Where(file =>
                language is { Headers.Count: > 0 }
                    ? SourceLanguages.IsHeaderOf(language, file)
                    : context.Languages.IsIn(file, language?.Id)
            );
        return ProgramSources.Of(path, beside) with { Language = LanguageOf(source.Optional("type")) };
    }

    private List<LinkedFiles> Graders()
    {
        if (
            resources[true]
                .FirstOrDefault(file => file.All("stages/stage").Any(stage => stage.Optional("name") != "compile")) is
            { } running
        )
        {
            throw ImportContext.Refusal(
                running.Required("path"),
                "It is to lie beside a running submission, and files are only compiled with one here."
            );
        }

        List<LinkedFiles> linked = [];
        foreach (var language in context.Languages.All)
        {
            List<string> paths =
            [
                .. resources[true]
                    .Where(file => IsFor(file.Optional("for-types") ?? "*", language))
                    .Select(file => file.Required("path")),
            ];
            if (paths.Count > 0)
            {
                var entry = paths.Find(path =>
                    context.Languages.IsIn(path, language.Id)
                    && (
                        Path.GetFileName(path) == language.Polygon.EntryFile
                        || SourceLanguages.HasMain(context.Package.ReadText(path))
                    )
                );
                linked.Add(Grader.Link(context, language, paths, language.Polygon.SubmissionName, entry));
            }
        }

        return linked.Count > 0 || !resources[true].Any()
            ? linked
            : throw ImportContext.Refusal("the graders", "They are only for languages that this judge does not run.");
    }

    [GeneratedRegex(@"\bquitp\s*\(|\b_pc\s*\(|\b_points\b|\bexit\s*\(\s*7\s*\)", RegexOptions.IgnoreCase)]
    private static partial Regex Scoring();

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Family();
}
