using Judge.Core.Languages;
using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>The files that an author sent for a jury program, after they were stored.</summary>
/// <param name="Source">The file where the program starts, or null to keep the current one.</param>
/// <param name="Beside">Further files, such as testlib.h.</param>
public sealed record ProgramUpload(ProgramFile? Source, IReadOnlyList<ProgramFile> Beside)
{
    /// <summary>Null to keep the current language, or to tell it from the source's name.</summary>
    public string? Language { get; init; }

    /// <summary>Whether the new source is a <see cref="JuryProgram.IsKitClass"/>.</summary>
    public bool IsKitClass { get; init; }

    /// <summary>Files that the program gets unless it has some of these names.</summary>
    public IReadOnlyList<ProgramFile> Fallback { get; init; } = [];

    /// <summary>The names of the program's current files that are to be removed.</summary>
    public IReadOnlyList<string> Removed { get; init; } = [];

    /// <summary>The program after this upload. Files that were not sent again or removed stay.</summary>
    /// <param name="role">How an error names the program, such as "checker".</param>
    public JuryProgram ApplyTo(JuryProgram? old, string role, OfferedLanguages languages)
    {
        var first = Source ?? old?.Files[0] ?? throw new BadInputException($"Choose the {role}'s source file.");
        var kept = (old?.Files.Skip(1) ?? []).Where(file => !Removed.Contains(file.Name));
        var language =
            Language is not null ? languages.Get(Language).Id
            : old is not null && Path.GetExtension(first.Name) == Path.GetExtension(old.Files[0].Name) ? old.Language
            : languages.ForFile(first.Name)?.Id
                ?? throw new BadInputException(
                    $"The name {first.Name} does not tell the {role}'s language. Choose it, and choose the files again."
                );
        List<ProgramFile> files = [first, .. Beside.Select(InSamePlace), .. kept, .. Fallback];
        return new JuryProgram(
            Source is null || first.Name == old?.Files[0].Name
                ? old!.Name
                : Path.GetFileNameWithoutExtension(first.Name),
            language,
            [.. files.DistinctBy(file => file.Name)]
        )
        {
            IsKitClass = Source is null ? old!.IsKitClass : IsKitClass,
        };

        // No form says which files a run needs, so a new version of a data file takes that from the old one.
        ProgramFile InSamePlace(ProgramFile file) =>
            old?.Files.Any(known => known.Name == file.Name && known.InWorkingFolder) == true
                ? file with
                {
                    InWorkingFolder = true,
                }
                : file;
    }

    /// <summary>
    /// For a role that several programs can have. The upload replaces the program that has its source's name, and that
    /// program keeps its own name, since tests and groups refer to it.
    /// </summary>
    internal (JuryProgram? Old, JuryProgram New) ApplyToNamesake(
        IEnumerable<JuryProgram> programs,
        string role,
        OfferedLanguages languages
    )
    {
        var old = programs.FirstOrDefault(program =>
            program.Name == Path.GetFileNameWithoutExtension(Source?.Name) || program.Files[0].Name == Source?.Name
        );
        var program = ApplyTo(old, role, languages);
        return (old, program with { Name = old?.Name ?? program.Name });
    }
}
