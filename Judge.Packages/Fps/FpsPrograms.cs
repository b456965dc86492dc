using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Programs;
using Judge.Packages.Reading;

namespace Judge.Packages.Fps;

/// <summary>
/// An item's special judge, its interactor, its solutions, and the code that is put around a submission.
/// </summary>
internal sealed partial class FpsPrograms(ImportContext context, FpsItem item)
{
    /// <summary>The code that a contestant fills in, for each language in which a submission is only a part.</summary>
    public List<(string Language, string Code)> Templates { get; } = [];

    /// <param name="language">HUSTOJ's name of a language, or its extension.</param>
    public static string? ExtensionOf(string? language) =>
        language?.ToLowerInvariant() switch
        {
            "c" or "clang" => ".c",
            "c++" or "clang++" or "cc" or "cpp" or "g++" => ".cpp",
            "pascal" or "pas" => ".pas",
            "java" => ".java",
            "python" or "python3" or "py" => ".py",
            "python2" => ".py2",
            "c#" or "cs" => ".cs",
            "javascript" or "js" => ".js",
            "go" or "golang" => ".go",
            "ruby" or "rb" => ".rb",
            "php" => ".php",
            "rust" or "rs" => ".rs",
            "kotlin" or "kt" => ".kt",
            _ => null,
        };

    public ProblemDefinition Add(ProblemDefinition problem)
    {
        RefuseWhatIsNoProgram(problem.Title);
        problem = problem with
        {
            Checker = new CheckerChoice { Kind = CheckerKind.Exact },
            Linked = Linked(),
        };
        if (item.First("interactor") is { } interactor)
        {
            problem = problem with
            {
                Interactor = new Interactor(Program(interactor, "interactor"), Protocol.ExitCode)
                {
                    Arguments = [JuryFiles.Input, JuryFiles.Output],
                },
            };
        }
        else if ((Code("tpj") ?? Code("spj")) is { } checker)
        {
            problem = problem with { Checker = Checker(checker) };
        }

        List<FpsField> solutions = [.. item.All("solution").Where(field => field.File is not null)];
        context.LeaveOut(
            solutions.Skip(Bounds.IcpcSolutions).Select(field => context.Package.MarkRead(field.File!)),
            _ => $"A problem has at most {Bounds.IcpcSolutions} solutions."
        );
        return problem with
        {
            JurySolutions = [.. solutions.Take(Bounds.IcpcSolutions).Select(Solution).OfType<JurySolution>()],
        };
    }

    private void RefuseWhatIsNoProgram(string title)
    {
        if (item.All("spj").Concat(item.All("tpj")).Any(field => field.Attribute == "Text"))
        {
            throw ImportContext.Refusal(
                $"'{title}'",
                "It is a quiz, which is answered in text and not with a program. Leave it on its own judge."
            );
        }

        List<FpsField> code = [.. item.Fields.Where(field => field.Element is "solution" or "append" or "prepend")];
        if (
            code.Count > 0
            && code.TrueForAll(field => field.Attribute?.StartsWith("SQL", StringComparison.Ordinal) == true)
        )
        {
            throw ImportContext.Refusal(
                $"'{title}'",
                "It is to be answered in SQL, which this judge does not run. Leave it on its own judge."
            );
        }
    }

    private FpsField? Code(string element) =>
        item.First(element) is { File: { } file } field && !string.IsNullOrWhiteSpace(context.Package.ReadText(file))
            ? field
            : null;

    private CheckerChoice Checker(FpsField field)
    {
        var checker = new CheckerChoice { Kind = CheckerKind.Uploaded, Program = Program(field, "checker") };
        var source = context.Package.ReadText(field.File!);
        if (!source.Contains("registerTestlibCmd", StringComparison.Ordinal) || SwappedTestlib().IsMatch(source))
        {
            return checker with
            {
                Protocol = Protocol.ExitCode,
                Arguments = [JuryFiles.Input, JuryFiles.Answer, JuryFiles.Output],
            };
        }

        context.Repaired(
            field.File!,
            "It is written with testlib, so it gets the output before the answer, and not in HUSTOJ's order."
        );
        return checker with { Protocol = Protocol.Testlib };
    }

    private JuryProgram Program(FpsField field, string role)
    {
        if (field.File is not { } file || ExtensionOf(field.Attribute) is null)
        {
            throw ImportContext.Refusal(
                $"the {role}",
                $"Its language is '{field.Attribute}'. Give its source in C or C++, and name that language."
            );
        }

        if (context.Testlib is null && Includes.NeedsTestlib(context.Package.ReadText(file)))
        {
            throw ImportContext.Refusal(
                $"the {role}",
                $"It includes testlib.h, which an FPS file cannot carry. {Testlib.Cure}"
            );
        }

        var program = ProgramSources.Of(file).ToProgram(context, role);
        context.Taken(file, $"The {role}, in {program.Language}.");
        return program;
    }

    private List<LinkedFiles> Linked()
    {
        List<LinkedFiles> linked = [];
        var parts = item.Fields.Where(field =>
            field is { Element: "prepend" or "append" or "template", File: not null }
        );
        foreach (var alike in parts.GroupBy(field => ExtensionOf(field.Attribute)))
        {
            var (before, after) = Surroundings(alike.Key);
            List<string> ids =
            [
                .. context
                    .Languages.All.Select(known => known.Id)
                    .Where(id => context.Languages.IsIn($"a{alike.Key}", id)),
            ];
            if (ids.Count == 0 || (before ?? after) is null)
            {
                context.LeaveOut(alike.Select(field => context.Package.MarkRead(field.File!)), _ =>
                    ids.Count == 0 ? "Code for a language that this judge does not run." : "Starter code."
                );
                continue;
            }

            var name = alike.First().Attribute!;
            linked.AddRange(ids.Select(id => SurroundingCode.Link(context, new LinkedFiles(id, []), before, after)));
            context.Taken($"the code around a submission in {name}", "It is joined with each submission.");
            if (TextOf("template", alike.Key) is { } template)
            {
                Templates.Add((name, template));
            }
        }

        return [.. linked.DistinctBy(files => files.Language)];
    }

    private (string? Before, string? After) Surroundings(string? extension) =>
        (TextOf("prepend", extension), TextOf("append", extension));

    /// <summary>HUSTOJ keeps one file for each extension, so the last element wins.</summary>
    private string? TextOf(string element, string? extension) =>
        item.All(element).LastOrDefault(field => ExtensionOf(field.Attribute) == extension)?.File is { } file
        && context.Package.ReadText(file) is var text
        && !string.IsNullOrWhiteSpace(text)
            ? text
            : null;

    /// <summary>An export has a solution as it was compiled, with the code that was put around it.</summary>
    private JurySolution? Solution(FpsField field)
    {
        var file = context.Package.MarkRead(field.File!);
        if (ExtensionOf(field.Attribute) is not { } extension)
        {
            context.LeftOut(file, $"It is written in '{field.Attribute?.Head(40)}', which this judge does not run.");
            return null;
        }

        var (before, after) = Surroundings(extension);
        var (start, end) = (before?.Trim() ?? "", after?.Trim() ?? "");
        var whole = context.Package.TryReadText(file)?.Trim() ?? "";
        if (
            whole.Length < start.Length + end.Length
            || !whole.StartsWith(start, StringComparison.Ordinal)
            || !whole.EndsWith(end, StringComparison.Ordinal)
        )
        {
            context.LeftOut(file, "It lacks the code that is put around a submission in its language.");
            return null;
        }

        var sources = ProgramSources.Of(file) with
        {
            Rewrite = text => (before ?? after) is null ? text : text.Trim()[start.Length..^end.Length],
        };
        return sources.ToSolution(context, file, new Expectation(Verdict.AC));
    }

    // HUSTOJ's users often change their copy of testlib to read the output from the third argument.
    [GeneratedRegex(@"ouf\.init\(\s*arg[sv]\[3\]")]
    private static partial Regex SwappedTestlib();
}
