using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages.Icpc.Export;
using Judge.Packages.Programs;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>
/// Reads the output validator, the input validators and the files that are included with submissions.
/// </summary>
internal sealed partial class JuryFolders(Contents contents, Manifest manifest, Extras extras)
{
    public const string OutputValidator = "output_validator",
        InputValidators = "input_validators";

    private const int MostValidators = Bounds.IcpcValidators;

    private readonly ImportContext context = contents.Context;

    /// <summary>Whether the output validator gives tests their points. Known after <see cref="AddChecking"/>.</summary>
    public bool GivesScores { get; private set; }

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
                Interactor = new Interactor(checker.Program, checker.Protocol) { Scale = checker.Scale },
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

    public ProblemDefinition AddIncluded(ProblemDefinition problem)
    {
        contents.RequireLinks("include");
        List<LinkedFiles> linked = [];
        foreach (var language in context.Languages.All)
        {
            var extra = extras.Linked.Find(known => known.Language == language.Id);
            if (
                new[] { $"include/{language.Icpc.Code}", "include/default" }.FirstOrDefault(contents.HasFolder)
                    is { } folder
                && (extra is not null || extras.Linked.Count == 0)
            )
            {
                var sources = SourcesAt(folder);
                linked.Add(
                    new LinkedFiles(language.Id, sources.ToFiles(context))
                    {
                        Entry = extra is null ? DriverIn(sources, language) : extra.Entry,
                        SubmissionName = extra?.SubmissionName,
                    }
                );
                context.Taken(folder, $"Files that are compiled with each submission in {language.Id}.");
            }
        }

        return problem with
        {
            Linked = linked,
        };
    }

    /// <summary>A program's files, marked as used, with the package's constants filled in.</summary>
    public ProgramSources SourcesAt(string path) =>
        ProgramSources.At(contents.Package, contents.MarkUsed(path)) with
        {
            Rewrite = contents.WithConstants,
        };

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

        return children is [var only] && !contents.Package.Has(only) ? only
            : folder == OutputValidator
            || (
                children.TrueForAll(contents.Package.Has)
                && children.Count(path => context.Languages.Of(path) is not null) <= 1
            )
                ? folder
            : throw ImportContext.Refusal(
                folder,
                "It holds several output validators, and a problem here has one checker: "
                    + $"{DefinitionRules.Some(children)}."
            );
    }

    private CheckerChoice ReadChecker(string path)
    {
        var (sources, extra) = WithoutScripts(path);
        var program = sources.ToProgram(context, extra?.Name ?? (manifest.IsInteractive ? "interactor" : "checker"));
        if (extra is null && ForeignScript(path, program) is { } script)
        {
            throw ImportContext.Refusal(
                script,
                "A package's own scripts are not run, and this one does more than compile. "
                    + "Remove it if the sources need no more than that."
            );
        }

        // A header that many packages share can write a score, so only the program's own sources tell whether it does.
        GivesScores |=
            manifest.Validation.Overlaps(["score", "scoring"])
            || !manifest.IsLegacy
            || sources.Files.Any(file =>
                context.Languages.Of(file.Name) is not null
                && contents.Package.TryReadText(file.Path)?.Contains("score.txt", StringComparison.Ordinal) == true
            );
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
        var (sources, extra) = WithoutScripts(path);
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

        var link = contents.Package.BrokenLinks.FirstOrDefault(broken =>
            broken.StartsWith(path + "/", StringComparison.Ordinal)
        );
        if ((link ?? (extra is null ? ForeignScript(path, program) : null)) is { } obstacle)
        {
            context.LeftOut(
                path,
                $"An input validator that needs {obstacle}, "
                    + $"which is {(link is null ? "not run" : "a link that cannot be followed")}."
            );
            return null;
        }

        context.Taken(path, $"An input validator, in {program.Language}.");
        return new Validator(program, extra?.Protocol ?? Protocol.Icpc);
    }

    private (ProgramSources Sources, ProgramExtra? Extra) WithoutScripts(string path)
    {
        var (sources, extra) = (SourcesAt(path), extras.Programs.GetValueOrDefault(path));
        return (
            sources with
            {
                Files = [.. sources.Files.Where(file => !Scripts.IsScript(file.Name))],
                Language = extra?.Language,
                Entry = extra?.Entry,
            },
            extra
        );
    }

    /// <summary>A <c>build</c> or <c>run</c> script that may do more than we do with the sources alone.</summary>
    private string? ForeignScript(string folder, JuryProgram program) =>
        new Scripts(context.Languages)
            .Expected(program)
            .Select(script => (Path: $"{folder}/{script.Name}", script.Text))
            .FirstOrDefault(script =>
                contents.Package.Has(script.Path)
                && contents.Package.TryReadText(script.Path) is var text
                && (text is null || text != script.Text)
                && !OnlyCompiles(text)
            )
            .Path;

    private static bool OnlyCompiles(string? script) =>
        script
            ?.Split('\n')
            .Select(line => line.Trim())
            .Where(line => line is not ("" or ['#', ..] or "set -e" or "chmod +x run"))
            .ToList()
            is [{ Length: < 300 } command]
        && PlainCompile().IsMatch(command);

    private bool Holds(string path, IReadOnlyList<(string Name, string Text)>? expected) =>
        expected is not null
        && ProgramSources.At(contents.Package, path).Files.Where(file => !Scripts.IsScript(file.Name)).ToList()
            is var files
        && files.Count == expected.Count
        && files.TrueForAll(file =>
            expected.FirstOrDefault(known => known.Name == file.Name).Text is { } text
            && contents.Package.TryReadText(file.Path) == text
        );

    private string? DriverIn(ProgramSources included, PackageLanguage language) =>
        included
            .Files.FirstOrDefault(file =>
                language.Icpc.EntryFiles is { Count: > 0 } entries
                    ? entries.Contains(file.Name)
                    : context.Languages.IsIn(file.Name, language.Id)
                        && SourceLanguages.HasMain(contents.Package.TryReadText(file.Path) ?? "")
            )
            .Name;

    [GeneratedRegex(
        @"\A(?:cc|gcc|c\+\+|g\+\+)(?: +(?:-O\w*|-g|-W[\w-]+|-pedantic|-pipe|-static|-lm|-std=[\w+]+|-o +(?:\./)?run|[\w*.-]+\.(?:c|cc|cpp|cxx)))+\z"
    )]
    private static partial Regex PlainCompile();
}
