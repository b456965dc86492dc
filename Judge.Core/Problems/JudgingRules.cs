using System.Text.RegularExpressions;

namespace Judge.Core.Problems;

/// <summary>
/// The part of <see cref="DefinitionRules"/> about jury programs and the way that a submission is run.
/// </summary>
public static partial class JudgingRules
{
    public const string FileNameRule =
        "A file's name has letters, digits and the signs _ . + -, and does not start with a dot or a hyphen.";

    private const int MostPasses = Bounds.Passes,
        LongestArguments = Bounds.IcpcArguments;

    /// <summary>Whether a name is safe as one file's name in a folder, and on a compiler's command line.</summary>
    public static bool IsFileName(string name) => FileName().IsMatch(name);

    public static bool IsRelativePath(string path) => path.Length <= 200 && path.Split('/').All(IsFileName);

    /// <summary>Whether a generator's argument could only work in a shell. No shell runs a generator.</summary>
    internal static bool NeedsShell(string argument) => argument is ">" or "|" || argument.Contains('\0');

    internal static bool AreArguments(IReadOnlyList<string> words) =>
        !words.Any(word => word.Contains('\0')) && words.Sum(word => 1L + word.Length) <= LongestArguments;

    /// <summary>The errors that prevent generating and validating tests, as well as publishing.</summary>
    public static IEnumerable<string> Errors(ProblemDefinition problem) => Flaws(problem).Select(flaw => flaw.Words);

    internal static IEnumerable<Flaw> Flaws(ProblemDefinition problem) =>
        [
            .. JudgingProgramErrors(problem).In(ProblemPart.Judging),
            .. GeneratorErrors(problem).In(ProblemPart.Generators),
            .. SolutionErrors(problem).In(ProblemPart.Solutions),
            .. RunErrors(problem).In(ProblemPart.Judging),
            .. TimeRuleErrors(problem).In(ProblemPart.Settings),
            .. TestErrors(problem).In(ProblemPart.Tests),
            .. SearchRules.Errors(problem).In(ProblemPart.Generators),
        ];

    private static IEnumerable<string> JudgingProgramErrors(ProblemDefinition problem)
    {
        if (problem.Checker is { Kind: CheckerKind.Uploaded, Program: null })
        {
            yield return "The checker has no program. Upload one, or choose a standard comparison.";
        }

        foreach (var language in DefinitionRules.Repeated(problem.Linked.Select(linked => linked.Language)))
        {
            yield return $"Two sets of files are linked with submissions in '{language}'.";
        }

        foreach (
            var linked in problem.Linked.Where(linked =>
                linked.Entry is { } entry && linked.Files.All(file => file.Name != entry)
            )
        )
        {
            yield return $"The grader for '{linked.Language}' starts in '{linked.Entry}', which is not among its files.";
        }

        foreach (var linked in problem.Linked)
        {
            foreach (var name in new[] { linked.Prefix, linked.Suffix }.OfType<string>())
            {
                if (linked.Files.All(file => file.Name != name))
                {
                    yield return $"Submissions in '{linked.Language}' are joined with '{name}', which is missing.";
                }
            }
        }

        var programs = problem.JudgingPrograms().Append(problem.Painter).OfType<JuryProgram>();
        var graders = problem.Linked.SelectMany(linked =>
            FileErrors($"The grader for '{linked.Language}'", linked.Files, linked.SubmissionName)
        );
        foreach (var error in programs.SelectMany(ProgramErrors).Concat(graders))
        {
            yield return error;
        }
    }

    private static IEnumerable<string> GeneratorErrors(ProblemDefinition problem) =>
        [
            .. DefinitionRules
                .Repeated(problem.Generators.Select(generator => generator.Name))
                .Select(name => $"Two generators are named '{name}'."),
            .. problem.Validators.Select(validator => validator.Program).SelectMany(ProgramErrors),
            .. problem.Generators.SelectMany(ProgramErrors),
        ];

    private static IEnumerable<string> SolutionErrors(ProblemDefinition problem) =>
        problem.JurySolutions.SelectMany(solution =>
            FileErrors($"The solution '{solution.Name}'", solution.Beside, solution.SourceName)
        );

    private static IEnumerable<string> ProgramErrors(JuryProgram program) =>
        program.Files.Count == 0
            ? [$"The program '{program.Name}' has no source file."]
            : FileErrors($"The program '{program.Name}'", program.Files, source: null);

    /// <param name="source">The name of one more file in the same folder, if there is one.</param>
    private static IEnumerable<string> FileErrors(string owner, IEnumerable<ProgramFile> files, string? source)
    {
        List<string> names = [.. files.Select(file => file.Name).Append(source).OfType<string>()];
        if (names.Find(name => !IsRelativePath(name)) is { } invalid)
        {
            yield return $"{owner} has a file named '{invalid}'. {FileNameRule}";
        }

        if (
            DefinitionRules.Repeated(names.Concat(names.SelectMany(FoldersOf).Distinct())).FirstOrDefault() is { } twice
        )
        {
            yield return $"{owner} has two files named '{twice}'.";
        }
    }

    private static IEnumerable<string> FoldersOf(string path) =>
        Enumerable.Range(0, path.Length).Where(at => path[at] == '/').Select(at => path[..at]);

    private static IEnumerable<string> RunErrors(ProblemDefinition problem)
    {
        List<string> names = [.. new[] { problem.InputFile, problem.OutputFile }.OfType<string>()];
        foreach (var name in names.Where(name => !IsFileName(name)))
        {
            yield return $"'{name}' cannot name the input or output file. {FileNameRule}";
        }

        if (problem.InputFile is not null && problem.InputFile == problem.OutputFile)
        {
            yield return "The input file and the output file have the same name.";
        }

        if (problem.Interactor is not null && names.Count > 0)
        {
            yield return "An interactive problem talks over standard input and output, so it cannot have named files.";
        }

        if (
            problem.OutputOnly
            && (problem.Interactor is not null || problem.Linked.Count > 0 || problem.Passes is not null)
        )
        {
            yield return "An output-only problem runs no program, so it cannot have an interactor, a grader or several passes.";
        }

        var protocol = problem.Interactor?.Protocol
            ?? (problem.Checker.Kind == CheckerKind.Uploaded ? problem.Checker.Protocol : null);
        if (
            problem.Passes is not null
            && (problem.Passes is < 2 or > MostPasses || protocol is not (Protocol.Icpc or Protocol.Testlib))
        )
        {
            yield return $"A problem of several passes has 2 to {MostPasses} of them, "
                + "and an ICPC or testlib checker or interactor.";
        }

        if (
            problem.Interactor is { Processes: { } processes } interactor
            && (processes is < 2 or > Bounds.InteractorProcesses || interactor.Protocol != Protocol.Cms)
        )
        {
            yield return $"Only a CMS interactor talks to several processes, and to 2 to {Bounds.InteractorProcesses}.";
        }

        foreach (var macro in (problem.Macros ?? []).Where(macro => !MacroName().IsMatch(macro)))
        {
            yield return $"'{macro}' cannot name a macro. A name has up to 40 letters, digits and underscores.";
        }

        if (problem.Objective is not null && protocol is null && problem.Checker.Kind != CheckerKind.BuiltIn)
        {
            yield return "A scored problem needs a checker or an interactor that gives a raw value.";
        }

        if (problem.Limits.JuryTime <= TimeSpan.Zero || problem.Limits.JuryTime > TimeSpan.FromMinutes(10))
        {
            yield return "The time limit of the jury's programs must be more than zero and at most 10 minutes.";
        }
    }

    private static IEnumerable<string> RunErrors(ProblemDefinition problem, TestCase test)
    {
        var (arguments, files) = (test.Arguments ?? [], test.Files ?? []);
        if (!AreArguments(arguments))
        {
            yield return $"The program's arguments on test '{test.Name}' hold a null character, "
                + $"or more than {LongestArguments} characters.";
        }

        if (files.Count > Bounds.TestFiles)
        {
            yield return $"Test '{test.Name}' gives the program more than {Bounds.TestFiles} files.";
        }

        if (
            files.FirstOrDefault(file => file.Name == problem.InputFile || file.Name == problem.OutputFile) is { } named
        )
        {
            yield return $"Test '{test.Name}' gives the program a file '{named.Name}', "
                + "which is the name of the input or output file.";
        }

        foreach (var error in FileErrors($"Test '{test.Name}'", files, source: null))
        {
            yield return error;
        }
    }

    private static IEnumerable<string> TimeRuleErrors(ProblemDefinition problem)
    {
        if (
            problem.TimeRule is { } rule
            && !(
                rule.Multiplier is >= 1 and <= 1000
                && rule.Step > TimeSpan.Zero
                && rule.Step <= TimeSpan.FromMinutes(10)
            )
        )
        {
            yield return "The rule for the time limit needs a multiplier from 1 to 1000, "
                + "and a step of more than zero and at most 10 minutes.";
        }
    }

    private static IEnumerable<string> TestErrors(ProblemDefinition problem)
    {
        foreach (var test in problem.Tests)
        {
            if (
                test.Generation is { } generation
                && !test.HasInput
                && problem.Generators.All(generator => generator.Name != generation.Generator)
            )
            {
                yield return $"Test '{test.Name}' is made by the generator '{generation.Generator}', which does not exist.";
            }

            if (test.Generation?.File is { } file && !IsFileName(file))
            {
                yield return $"Test '{test.Name}' is generated into '{file}'. {FileNameRule}";
            }

            if (test.Points is { } points && !(double.IsFinite(points) && points >= 0))
            {
                yield return $"Test '{test.Name}' has {points} points; points cannot be negative.";
            }

            foreach (var error in RunErrors(problem, test))
            {
                yield return error;
            }

            if (test.Comparison?.Kind is CheckerKind.Uploaded or CheckerKind.BuiltIn)
            {
                yield return $"Test '{test.Name}' may have a standard comparison of its own, but not a checker.";
            }
        }
    }

    [GeneratedRegex(@"\A[\p{L}\p{N}_+][\p{L}\p{N}_.+-]{0,79}\z")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_]{0,39}\z")]
    private static partial Regex MacroName();
}
