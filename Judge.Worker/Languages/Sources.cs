using System.Text;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Storage;
using Judge.Packages.Kit;

namespace Judge.Worker.Languages;

/// <param name="Path">The path of the blob's file on the host.</param>
internal sealed record SourceFile(string Name, string Blob, string Path, bool InWorkingFolder = false);

/// <summary>The files of one compilation.</summary>
/// <param name="Text">The main source: the submission, or the first file of a jury program.</param>
internal sealed record Sources(string Text)
{
    /// <summary>The main source's file name, where other files refer to it by name.</summary>
    public string? Name { get; init; }

    public IReadOnlyList<SourceFile> Beside { get; init; } = [];

    /// <summary>Further sources that are no blobs: those of the C# kit.</summary>
    public IReadOnlyList<(string Name, string Text)> Supplied { get; init; } = [];

    /// <summary>The file where the program starts, when that is not the main source.</summary>
    public string? Entry { get; init; }

    /// <summary>The names that the compiler defines, in the languages that have macros.</summary>
    public IReadOnlyList<string> Macros { get; init; } = [];

    /// <summary>The files that each run finds in its working folder.</summary>
    public IReadOnlyList<(string Host, string Name)> WorkingFiles =>
        [.. Beside.Where(file => file.InWorkingFolder).Select(file => (file.Path, file.Name))];

    /// <param name="role">What the kit starts the program as, if it is a class of the kit.</param>
    public static Sources Of(JuryProgram program, string role, BlobStore blobs)
    {
        var first = program.Files[0];
        return new Sources(TextFile.Decode(File.ReadAllBytes(blobs.RecheckedPathOf(first.Blob)), first.Name))
        {
            Name = first.Name,
            Beside = Locate(program.Files.Skip(1), blobs),
            Supplied = KitSources.For(program, role, blob => File.ReadAllText(blobs.PathOf(blob))),
        };
    }

    public static Sources Of(JurySolution solution, ProblemDefinition problem, BlobStore blobs) =>
        new Sources(solution.Source) { Name = solution.SourceName, Beside = Locate(solution.Beside, blobs) }.LinkedFor(
            problem,
            solution.Language,
            blobs
        );

    /// <summary>
    /// Adds the files that the problem links with submissions in this language. They replace any files of the same
    /// name.
    /// </summary>
    public Sources LinkedFor(ProblemDefinition problem, string language, BlobStore blobs) =>
        LanguageVersions.Choose(problem.Linked, files => files.Language, language) is { } linked
            ? this with
            {
                Text = string.Join(
                    '\n',
                    [.. TextOf(linked, linked.Prefix, blobs), Text, .. TextOf(linked, linked.Suffix, blobs)]
                ),
                Macros = problem.Macros ?? [],
                Name = linked.SubmissionName ?? Name,
                Entry = linked.Entry,
                Beside = [.. Locate(linked.Files, blobs).Concat(Beside).DistinctBy(file => file.Name)],
            }
            : this with
            {
                Macros = problem.Macros ?? [],
            };

    /// <summary>
    /// Chooses the main source's file name. Compilers decide by the extension, so a name with the wrong extension is
    /// replaced by the language's usual name. If another file has the name, "own_" is put in front.
    /// </summary>
    public string NameIn(Toolchain toolchain)
    {
        var name = Name is not null && toolchain.IsSource(Name) ? Name : toolchain.Definition.Source;
        while (Beside.Any(file => file.Name == name))
        {
            name = Path.Join(Path.GetDirectoryName(name), "own_" + Path.GetFileName(name));
        }

        return name;
    }

    public string EntryIn(Toolchain toolchain) => Entry ?? NameIn(toolchain);

    /// <summary>A cache key, which is equal for sources that compile to the same program.</summary>
    public string Key() =>
        ContentHash.Of(
            Encoding.UTF8.GetBytes(
                string.Join(
                    '\0',
                    Beside
                        .Select(file => $"{file.Name}\0{file.Blob}")
                        .Concat(Supplied.Select(file => file.Text))
                        .Concat(["", Name, Entry, string.Join(' ', Macros), Text])
                )
            )
        );

    private static IEnumerable<string> TextOf(LinkedFiles linked, string? name, BlobStore blobs) =>
        linked
            .Files.Where(file => file.Name == name)
            .Select(file => File.ReadAllText(blobs.RecheckedPathOf(file.Blob)));

    private static List<SourceFile> Locate(IEnumerable<ProgramFile> files, BlobStore blobs) =>
        [
            .. files.Select(file => new SourceFile(
                file.Name,
                file.Blob,
                blobs.RecheckedPathOf(file.Blob),
                file.InWorkingFolder
            )),
        ];
}
