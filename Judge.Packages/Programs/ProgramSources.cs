using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Packages.Programs;

/// <summary>The files of one program in a package. They can be read as a jury program or as a jury solution.</summary>
/// <param name="Subject">What the report calls it.</param>
/// <param name="Files">Each file's name within the program, and its path in the package.</param>
internal sealed record ProgramSources(string Subject, IReadOnlyList<(string Name, string Path)> Files)
{
    /// <summary>The language that the package states. When it is null, the files' names decide.</summary>
    public string? Language { get; init; }

    /// <summary>The name of the file in which the program starts, if the package states it.</summary>
    public string? Entry { get; init; }

    /// <summary>Applied to the text of each file.</summary>
    public Func<string, string> Rewrite { get; init; } = text => text;

    /// <summary>A program that is one file, or a folder with all that is under it.</summary>
    public static ProgramSources At(Package package, string path) =>
        package.Has(path)
            ? Of(path)
            : new(path, [.. package.Under(path).Select(file => (file[(path.Length + 1)..], file))]);

    /// <summary>
    /// A source, and files from anywhere in the package that are to lie beside it, such as <c>testlib.h</c>.
    /// </summary>
    public static ProgramSources Of(string source, params IEnumerable<string> beside) =>
        new(
            source,
            [.. beside.Prepend(source).Select(path => (Name: SafeName(path), path)).DistinctBy(file => file.Name)]
        )
        {
            Entry = SafeName(source),
        };

    /// <summary>A program that judging needs, such as a checker.</summary>
    /// <exception cref="BadInputException">It cannot be run here.</exception>
    public JuryProgram ToProgram(ImportContext context, string name) =>
        Read(context, out var obstacle) is { } read
            ? new JuryProgram(name, read.Language, Stage(context, read.Texts))
            : throw ImportContext.Refusal(Subject, obstacle);

    /// <summary>
    /// A program that judging can do without, such as a validator. Null, with a line in the report, if it cannot be run
    /// here.
    /// </summary>
    public JuryProgram? ToOptionalProgram(ImportContext context, string name) =>
        ReadOrLeaveOut(context) is { } read ? new JuryProgram(name, read.Language, Stage(context, read.Texts)) : null;

    /// <summary>Null, with a line in the report, if it cannot be run here.</summary>
    public JurySolution? ToSolution(ImportContext context, string name, Expectation expected)
    {
        if (ReadOrLeaveOut(context) is not var (language, texts))
        {
            return null;
        }

        context.Taken(Subject, $"A jury solution, declared {expected}.");
        return new JurySolution(name, language, texts[0].Text, expected)
        {
            Beside = Stage(context, texts.Skip(1)),
            SourceName = texts.Count > 1 ? texts[0].Name : null,
        };
    }

    /// <summary>Stages the files without looking for a language or an entry, for <see cref="LinkedFiles"/>.</summary>
    public List<ProgramFile> ToFiles(ImportContext context) => Stage(context, ReadTexts(context));

    private static string SafeName(string path) =>
        Path.GetFileName(path) is var name && JudgingRules.IsFileName(name) ? name : "source" + Path.GetExtension(name);

    private static List<ProgramFile> Stage(ImportContext context, IEnumerable<SourceText> texts) =>
        [.. texts.Select(file => new ProgramFile(file.Name, context.StageText(file.Text)))];

    private (string Language, List<SourceText> Texts)? ReadOrLeaveOut(ImportContext context)
    {
        var read = Read(context, out var obstacle);
        if (read is null)
        {
            context.LeftOut(Subject, obstacle);
        }

        return read;
    }

    /// <summary>The entry comes first among the texts.</summary>
    private (string Language, List<SourceText> Texts)? Read(ImportContext context, out string obstacle)
    {
        var (texts, languages) = (ReadTexts(context), context.Languages);
        List<string> found = [.. texts.Select(file => languages.Of(file.Name, file.Text)).OfType<string>().Distinct()];
        var named = texts.Find(file => file.Name == Entry);
        var language = Language
            ?? (named is null ? null : languages.Of(named.Name, named.Text))
            ?? languages.OfMixed(found);
        var entry = language is null
            ? null
            : named ?? FindEntry(texts.FindAll(file => languages.IsIn(file.Name, language)));
        obstacle =
            language is null && found.Count > 1 ? $"It mixes {string.Join(" and ", found)}."
            : language is null ? "It has no source in a known language."
            : languages.Find(language) is null ? $"It is written in {language}, which this judge does not run."
            : "It is not clear in which of its files it starts. Name that one 'main'.";
        return language is not null && languages.Find(language) is not null && entry is not null
            ? (language, [entry, .. texts.Where(file => file != entry)])
            : null;
    }

    private static SourceText? FindEntry(List<SourceText> sources) =>
        sources is [var only]
            ? only
            : sources.Find(file => Path.ChangeExtension(file.Name, null) is "main" or "Main" or "__main__")
                ?? (sources.FindAll(file => SourceLanguages.HasMain(file.Text)) is [var starter] ? starter : null);

    private List<SourceText> ReadTexts(ImportContext context)
    {
        List<SourceText> texts = [];
        foreach (var (name, path) in Files)
        {
            if (JudgingRules.IsRelativePath(name) && context.Package.TryReadText(path) is { } text)
            {
                texts.Add(new SourceText(name, Rewrite(text)));
            }
            else if (path != Subject)
            {
                context.LeftOut(
                    path,
                    JudgingRules.IsRelativePath(name)
                        ? "A binary or very large file among a program's sources."
                        : JudgingRules.FileNameRule
                );
            }
        }

        return texts;
    }

    private sealed record SourceText(string Name, string Text);
}
