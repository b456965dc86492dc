using Judge.Core;
using Judge.Core.Languages;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Packages.Sets;

/// <summary>One problem of a <see cref="ProblemSet"/>. It is read only when asked, and fails alone.</summary>
public sealed class SetMember
{
    private readonly Func<Package> open;

    internal SetMember(string path, Func<Package> open) => (Path, this.open) = (path, open);

    /// <summary>Its folder or archive within the set. Empty if the upload is this problem and nothing else.</summary>
    public string Path { get; }

    /// <summary>A suggestion that no other problem of the set has.</summary>
    public string Slug { get; internal set; } = "";

    /// <summary>What a contest's list of problems says of it.</summary>
    internal ListedProblem? Listed { get; set; }

    /// <summary>Lines about the rest of an upload in which this is the only problem.</summary>
    internal IReadOnlyList<ImportNote> Notes { get; set; } = [];

    /// <summary>Whether a name that a user typed means this problem, or a folder that holds it.</summary>
    public bool IsNamed(string name) =>
        name == Slug || $"/{Path}/".Contains($"/{name.Trim('/')}/", StringComparison.Ordinal);

    /// <inheritdoc cref="Importer.Read"/>
    public Import Read(
        IBlobStore staged,
        KnownLanguages languages,
        IProgress<double>? progress = null,
        string? testlib = null,
        CancellationToken cancellation = default
    )
    {
        var package = open();
        var import = Importer.Read(package, staged, languages, progress, testlib, cancellation);
        import = import with
        {
            Slug = Slug,
            Folder = System.IO.Path.Join(Path, package.Wrapping),
            Notes = [.. import.Notes, .. Notes],
        };
        return Listed?.ApplyTo(import, package.Name) ?? import;
    }
}
