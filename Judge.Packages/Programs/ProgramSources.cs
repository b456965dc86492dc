using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Files;
using Judge.Packages.Kit;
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

    /// <summary>Whether a solution of one file keeps that file's name, because linked files may refer to it.</summary>
    public bool KeepsName { get; init; }

    /// <summary>Texts, by path, that stand in for the package's own files.</summary>
    public IReadOnlyDictionary<string, string>? Texts { get; init; }

    /// <summary>Applied to the text of each file.</summary>
    public Func<string, string> Rewrite { get; init; } = text => text;

    /// <summary>Says by a file's name whether each run of the program finds it in its working folder.</summary>
    public Func<string, bool> InWorkingFolder { get; init; } = _ => false;

    /// <summary>The names of the files that are data whatever their extension.</summary>
    private IReadOnlyList<string> DataNames { get; init; } = [];

    /// <summary>A program that is one file, or a folder. The program runs among the files of that folder.</summary>
    public static ProgramSources At(Package package, string path) =>
        package.Has(path) || package.BrokenLinks.Contains(path)
            ? Of(path)
            : new(path, [.. package.Under(path).Select(file => (file[(path.Length + 1)..], file))])
            {
                InWorkingFolder = _ => true,
            };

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

    /// <summary>
    /// Adds files that the program opens while it runs. They are staged byte for byte, and may be binary.
    /// </summary>
    /// <param name="data">Each file's path in the working folder, and its path in the package.</param>
    public ProgramSources WithData(IEnumerable<(string Name, string Path)> data)
    {
        List<(string Name, string Path)> added = [.. data];
        var names = added.Select(file => file.Name).ToHashSet();
        return this with
        {
            Files = [.. Files.UnionBy(added, file => file.Name)],
            DataNames = [.. DataNames, .. names.Except(Files.Select(file => file.Name))],
            InWorkingFolder = name => names.Contains(name) || InWorkingFolder(name),
        };
    }

    /// <summary>A program that judging needs, such as a checker.</summary>
    /// <exception cref="BadInputException">It cannot be run here.</exception>
    public JuryProgram ToProgram(ImportContext context, string name) =>
        Read(context, out var obstacle) is { } read
            ? Stage(context, name, read)
            : throw ImportContext.Refusal(Subject, obstacle);

    /// <summary>
    /// A program that judging can do without, such as a validator. Null, with a line in the report, if it cannot be run
    /// here.
    /// </summary>
    public JuryProgram? ToOptionalProgram(ImportContext context, string name) =>
        ReadOrLeaveOut(context) is { } read ? Stage(context, name, read) : null;

    /// <summary>Null, with a line in the report, if it cannot be run here.</summary>
    public JurySolution? ToSolution(ImportContext context, string name, Expectation expected)
    {
        if (ReadOrLeaveOut(context) is not var (language, entry, others))
        {
            return null;
        }

        context.Taken(Subject, $"A jury solution, declared {expected}.");
        return new JurySolution(name, language, entry.Text!, expected)
        {
            Beside = Stage(context, others),
            SourceName = others.Count > 0 || KeepsName ? entry.Name : null,
        };
    }

    /// <summary>Stages the files without looking for a language or an entry, for <see cref="LinkedFiles"/>.</summary>
    /// <exception cref="BadInputException">One of them, or one that they need, is a broken link.</exception>
    public List<ProgramFile> ToFiles(ImportContext context)
    {
        var members = ReadMembers(context);
        return Obstacle(context, members) is { } obstacle
            ? throw ImportContext.Refusal(Subject, obstacle)
            : Stage(context, members);
    }

    public static string SafeName(string path) =>
        Path.GetFileName(path) is var name && JudgingRules.IsFileName(name) ? name : "source" + Path.GetExtension(name);

    private static Member? FindEntry(List<Member> sources) =>
        sources is [var only]
            ? only
            : sources.Find(file => Path.ChangeExtension(file.Name, null) is "main" or "Main" or "__main__")
                ?? (sources.FindAll(file => SourceLanguages.HasMain(file.Text!)) is [var starter] ? starter : null);

    /// <summary>
    /// An executable, an object file, a class file or compiled Python, by its first bytes or its name.
    /// </summary>
    private static bool IsPrebuilt(Package package, string path)
    {
        using var file = package.OpenFile(path);
        Span<byte> start = stackalloc byte[4];
        return Path.GetExtension(path) is ".class" or ".pyc" or ".exe" or ".dll" or ".o" or ".a" or ".gch" or ".jar"
            || start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]
                is [0x7F, 0x45, 0x4C, 0x46]
                    or [0xCF, 0xFA, 0xED, 0xFE];
    }

    private JuryProgram Stage(ImportContext context, string name, ReadProgram read)
    {
        List<(string Name, string Text)> texts =
        [
            .. read.Others.Prepend(read.Entry).Select(file => (file.Name, file.Text ?? "")),
        ];
        List<ProgramFile> files =
        [
            new(read.Entry.Name, context.StageText(read.Entry.Text!)),
            .. Stage(context, read.Others),
        ];
        if (context.Testlib is { } header && Testlib.IsLacking(texts))
        {
            files.Add(Testlib.Beside(read.Entry.Name, context.StageText(header)));
        }

        return new JuryProgram(name, read.Language, files) { IsKitClass = KitSources.IsKitClass(texts) };
    }

    private List<ProgramFile> Stage(ImportContext context, List<Member> members) =>
        members.ConvertAll(file => new ProgramFile(
            file.Name,
            file.Text is null ? context.StageFile(file.Path) : context.StageText(file.Text)
        )
        {
            InWorkingFolder = InWorkingFolder(file.Name),
        });

    private ReadProgram? ReadOrLeaveOut(ImportContext context)
    {
        var read = Read(context, out var obstacle);
        if (read is null)
        {
            context.LeftOut(Subject, obstacle);
        }

        return read;
    }

    private ReadProgram? Read(ImportContext context, out string obstacle)
    {
        var (members, languages) = (ReadMembers(context), context.Languages);
        var texts = members.FindAll(file => file.Text is not null);
        List<string> found = [.. texts.Select(file => languages.Of(file.Name, file.Text!)).OfType<string>().Distinct()];
        var named = texts.Find(file => file.Name == Entry);
        var language = Language
            ?? (named is null ? null : languages.Of(named.Name, named.Text!))
            ?? languages.OfMixed(found);
        var entry = language is null
            ? null
            : named ?? FindEntry(texts.FindAll(file => languages.IsIn(file.Name, language)));
        obstacle = Obstacle(context, members)
            ?? (
                language is null && found.Count > 1 ? $"It mixes {string.Join(" and ", found)}."
                : language is null ? "It has no source in a known language."
                : languages.Find(language) is null ? $"It is written in {language}, which this judge does not run."
                : entry is null ? "It is not clear in which of its files it starts. Name that one 'main'."
                : ""
            );
        return obstacle == ""
            ? new ReadProgram(languages.OrBase(language!), entry!, members.FindAll(file => file != entry))
            : null;
    }

    private string? Obstacle(ImportContext context, List<Member> members)
    {
        var data = members.Where(file => file.Text is null).Sum(file => context.Package.SizeOf(file.Path).Bytes);
        var sources = members.Where(file => file.Text is not null).Select(file => (file.Path, file.Text!));
        return NeededLinks.First(context, this, [.. sources]) is { } link
                ? $"It needs {link}, which is a link that leaves the upload or leads nowhere. "
                    + "Put the file itself in its place."
            : data > Bounds.ProgramData.Bytes
                ? $"Its data files have {new ByteSize(data)}, and the limit is {Bounds.ProgramData}."
            : null;
    }

    private List<Member> ReadMembers(ImportContext context)
    {
        List<Member> members = [];
        foreach (var (name, path) in Files.Where(file => !context.Package.BrokenLinks.Contains(file.Path)))
        {
            if (ReadMember(context, name, path) is { } member)
            {
                members.Add(member);
            }
            else if (path != Subject)
            {
                context.LeftOut(
                    path,
                    !JudgingRules.IsRelativePath(name) ? JudgingRules.FileNameRule
                        : InWorkingFolder(name) && !IsSource(context, name) ? "A prebuilt program is never run."
                        : "A binary or very large file among a program's sources."
                );
            }
        }

        return members;
    }

    private Member? ReadMember(ImportContext context, string name, string path)
    {
        if (!JudgingRules.IsRelativePath(name))
        {
            return null;
        }

        var text = DataNames.Contains(name)
            ? null
            : Texts?.GetValueOrDefault(path) ?? context.Package.TryReadText(path);
        var isDelphi = name.EndsWith(".dpr", StringComparison.OrdinalIgnoreCase);
        var rewritten = text is null ? null : Rewrite(isDelphi ? SourceLanguages.InDelphiMode(text) : text);
        var isData = InWorkingFolder(name) && !IsSource(context, name) && rewritten == text;
        return isData && (text is not null || !IsPrebuilt(context.Package, path)) ? new Member(name, path, null)
            : rewritten is null ? null
            : new Member(name, path, rewritten);
    }

    private bool IsSource(ImportContext context, string name) =>
        !DataNames.Contains(name)
        && (name == Entry || context.Languages.Of(name) is not null || context.Languages.IsHeader(name));

    /// <param name="Text">Null for a data file, which is staged as it is.</param>
    private sealed record Member(string Name, string Path, string? Text);

    private sealed record ReadProgram(string Language, Member Entry, List<Member> Others);
}
