using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Files;

namespace Judge.Packages.Programs;

/// <summary>The files of one program in a package, on their way to being a jury program or a jury solution.</summary>
/// <param name="Subject">What the report calls it.</param>
/// <param name="Files">Each file's name within the program, and its path in the package.</param>
internal sealed record Sources(string Subject, IReadOnlyList<(string Name, string Path)> Files)
{
    /// <summary>Where the package states it. Otherwise the files' names tell.</summary>
    public string? Language { get; init; }

    /// <summary>The name of the file where it starts, where the package states it.</summary>
    public string? Entry { get; init; }

    /// <summary>Applied to the text of each file.</summary>
    public Func<string, string> Rewrite { get; init; } = text => text;

    /// <summary>A program that is one file, or a folder with all that is under it.</summary>
    public static Sources At(Package package, string path) =>
        package.Has(path)
            ? Of(path)
            : new(path, [.. package.Under(path).Select(file => (file[(path.Length + 1)..], file))]);

    /// <summary>
    /// A source, and files from anywhere in the package that are to lie beside it, such as <c>testlib.h</c>.
    /// </summary>
    public static Sources Of(string source, params IEnumerable<string> beside) =>
        new(
            source,
            [.. beside.Prepend(source).Select(path => (Name: SafeName(path), path)).DistinctBy(file => file.Name)]
        )
        {
            Entry = SafeName(source),
        };

    /// <summary>A program that judging needs, such as a checker.</summary>
    /// <exception cref="BadInputException">It cannot be run here.</exception>
    public JuryProgram ToProgram(Reading reading, string name) =>
        Read(reading, out var obstacle) is { } read
            ? new JuryProgram(name, read.Language, Stage(reading, read.Texts))
            : throw Reading.Refusal(Subject, obstacle);

    /// <summary>
    /// A program that judging can do without, such as a validator. Null, with a line in the report, if it cannot be run
    /// here.
    /// </summary>
    public JuryProgram? ToOptionalProgram(Reading reading, string name) =>
        ReadOrLeaveOut(reading) is { } read ? new JuryProgram(name, read.Language, Stage(reading, read.Texts)) : null;

    /// <summary>Null, with a line in the report, if it cannot be run here.</summary>
    public JurySolution? ToSolution(Reading reading, string name, Expectation expected)
    {
        if (ReadOrLeaveOut(reading) is not var (language, texts))
        {
            return null;
        }

        reading.Taken(Subject, $"A jury solution, declared {expected}.");
        return new JurySolution(name, language, texts[0].Text, expected)
        {
            Beside = Stage(reading, texts.Skip(1)),
            SourceName = texts.Count > 1 ? texts[0].Name : null,
        };
    }

    /// <summary>The files as they are, with no language or entry sought: for <see cref="LinkedFiles"/>.</summary>
    public List<ProgramFile> ToFiles(Reading reading) => Stage(reading, ReadTexts(reading));

    private static string SafeName(string path) =>
        Path.GetFileName(path) is var name && JudgingRules.IsFileName(name) ? name : "source" + Path.GetExtension(name);

    private static List<ProgramFile> Stage(Reading reading, IEnumerable<SourceText> texts) =>
        [.. texts.Select(file => new ProgramFile(file.Name, reading.StageText(file.Text)))];

    private (string Language, List<SourceText> Texts)? ReadOrLeaveOut(Reading reading)
    {
        var read = Read(reading, out var obstacle);
        if (read is null)
        {
            reading.LeftOut(Subject, obstacle);
        }

        return read;
    }

    /// <summary>The entry comes first among the texts.</summary>
    private (string Language, List<SourceText> Texts)? Read(Reading reading, out string obstacle)
    {
        var (texts, languages) = (ReadTexts(reading), reading.Languages);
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

    private List<SourceText> ReadTexts(Reading reading)
    {
        List<SourceText> texts = [];
        foreach (var (name, path) in Files)
        {
            if (JudgingRules.IsRelativePath(name) && reading.Package.TryReadText(path) is { } text)
            {
                texts.Add(new SourceText(name, Rewrite(text)));
            }
            else if (path != Subject)
            {
                reading.LeftOut(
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
