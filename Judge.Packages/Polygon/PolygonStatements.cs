using System.Xml.Linq;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Reading;
using Judge.Packages.Statements;

namespace Judge.Packages.Polygon;

/// <summary>A Polygon package's title, statements and tutorial, and the examples as its statement shows them.</summary>
internal sealed class PolygonStatements(ImportContext context, XElement root)
{
    private const int MostLanguages = Bounds.PolygonLanguages;

    /// <summary>
    /// Each section's file, and the command of olymp.sty that goes before it. The examples have no file.
    /// </summary>
    private static readonly (string File, string Heading)[] Sections =
    [
        ("legend", ""),
        ("input", @"\InputFile"),
        ("output", @"\OutputFile"),
        ("interaction", @"\Interaction"),
        ("scoring", @"\Scoring"),
        ("", @"\Examples"),
        ("notes", @"\Note"),
    ];

    private readonly StatementReader statements = new(context) { ExamplesAreSamples = true, Folders = ["files"] };

    public ProblemDefinition Add(ProblemDefinition problem)
    {
        List<string> languages =
        [
            .. root.All("statements/statement")
                .Concat(root.All("names/name"))
                .Select(LanguageOf)
                .Distinct()
                .OrderBy(language => language != "english"),
        ];
        if (languages.Count > MostLanguages)
        {
            throw root.Error($"a problem has at most {MostLanguages} languages.");
        }

        languages.ForEach(AddLanguage);
        var first = languages.FirstOrDefault("english");
        var editorial = FoldersOf(first)
            .Select(folder => $"{folder}/tutorial.tex")
            .Where(context.Package.Has)
            .Take(1)
            .Select(Editorial)
            .FirstOrDefault("");
        var title = root.All("names/name")
            .OrderBy(name => LanguageOf(name) != first)
            .Select(name => name.Optional("value"))
            .FirstOrDefault(value => value is not null);
        var number = 0;
        return problem with
        {
            Title = title ?? statements.Title ?? problem.Title,
            Statements = statements.Statements,
            Editorial = editorial,
            Attachments = statements.Attachments,
            Tests = [.. problem.Tests.Select(test => test.IsSample ? AsShown(test, first, ++number) : test)],
        };
    }

    private static string LanguageOf(XElement element) => element.Optional("language") ?? "english";

    private static string[] FoldersOf(string language) => [$"statement-sections/{language}", $"statements/{language}"];

    /// <summary>
    /// Prefers the section files, which the author wrote. The other forms were generated from them by an unknown
    /// template.
    /// </summary>
    private void AddLanguage(string language)
    {
        var (tag, folder) = (
            HumanLanguages.TagOf(language) ?? TestCase.UniqueName(language, new HashSet<string>()),
            FoldersOf(language)[0]
        );
        if (Sections.Select(section => $"{folder}/{section.File}.tex").FirstOrDefault(context.Package.Has) is { } start)
        {
            statements.Add(start, tag, () =>
                string.Join("\n\n", Sections.Select(section => Section(folder, section.File, section.Heading)))
            );
        }

        var paths = root.All("statements/statement")
            .Where(statement => LanguageOf(statement) == language)
            .Select(statement => statement.Required("path"))
            .Distinct();
        foreach (var path in paths.Where(StatementReader.CanRead).OrderBy(path => Path.GetExtension(path) != ".tex"))
        {
            if (
                Path.GetExtension(path) != ".pdf"
                && statements.Statements.Any(statement => statement.Language == tag && statement.Markdown != "")
            )
            {
                continue;
            }

            if (context.Package.Has(path))
            {
                statements.Add(path, tag);
            }
            else
            {
                context.LeftOut(path, $"A statement that {Descriptor.File} names, and the package lacks.");
            }
        }
    }

    private string Section(string folder, string file, string heading) =>
        file == "" ? heading
        : $"{folder}/{file}.tex" is var path
        && context.Package.Has(path)
        && statements.ReadText(path) is var text
        && !string.IsNullOrWhiteSpace(text)
            ? $"{heading}\n\n{text}"
        : "";

    private string Editorial(string path)
    {
        var markdown = statements.Convert(path, "en", () => statements.ReadText(path)) ?? "";
        if (markdown != "")
        {
            context.Taken(path, "The editorial.");
        }

        return markdown;
    }

    /// <summary>
    /// An author may show other text than the test's own, and for an interactive problem always does.
    /// </summary>
    private TestCase AsShown(TestCase test, string language, int number)
    {
        return test with { ShownInput = Shown("", test.Input), ShownAnswer = Shown(".a", test.Answer) };

        string? Shown(string suffix, string own) =>
            FoldersOf(language)
                .Select(folder => $"{folder}/example.{number:00}{suffix}")
                .FirstOrDefault(context.Package.Has)
                is { } path
            && context.StageTestFile(path) is var blob
            && blob != own
                ? blob
                : null;
    }
}
