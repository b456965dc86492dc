using Judge.Core;
using Judge.Core.Text;

namespace Judge.Packages.Files;

/// <summary>
/// A folder, an archive or some loose files, as one list of files by relative path. Links are resolved. The outer
/// folder and the junk files that archivers add are left out. One thread reads it at a time.
/// </summary>
public sealed class Package : IDisposable
{
    /// <summary>How far above a problem's folder the folder that it shares with others may lie.</summary>
    private const int SharedLevels = 2;

    private readonly Unpacker unpacker;
    private readonly HashSet<string> read = [];
    private FileTree tree;
    private ByteSize textRead;

    private Package(string name, FileTree tree, Unpacker unpacker)
    {
        Wrapping = tree.CommonFolder();
        (Name, this.tree, this.unpacker) = (name, tree.Below(Wrapping), unpacker);
        JunkFiles = tree.Junk;
    }

    /// <summary>The folder's or the archive's own name.</summary>
    public string Name { get; }

    /// <summary>In ordinal order.</summary>
    public IReadOnlyList<string> Files => tree.Paths;

    /// <summary>The files that have not been opened yet, by any of their names.</summary>
    public IEnumerable<string> Unread => Files.Where(path => !read.Contains(RealPathOf(path)));

    /// <summary>The folders that held everything, with a final slash, or empty. Paths here leave it out.</summary>
    public string Wrapping { get; }

    /// <summary>
    /// Links that leave the package, lead nowhere or loop. They are not followed, and are not among
    /// <see cref="Files"/>.
    /// </summary>
    public IReadOnlyList<string> BrokenLinks => tree.BrokenLinks;

    /// <summary>What an archiver or a file manager added. It is not among <see cref="Files"/>.</summary>
    public IReadOnlyList<string> JunkFiles { get; }

    internal UploadLimits Limits => unpacker.Limits;

    /// <summary>The package that this one is a folder of, and that folder.</summary>
    private (Package Package, string Folder)? Whole { get; init; }

    /// <summary>Where a package that is a folder lies on disk.</summary>
    private string? FolderOnDisk { get; init; }

    /// <param name="path">A folder or an archive.</param>
    /// <param name="name">What to call it, where that is not its name on disk.</param>
    /// <param name="scratch">A folder in which to unpack. Without one, the only kind of archive is a zip.</param>
    public static Package Open(
        string path,
        string? name = null,
        UploadLimits? limits = null,
        string? scratch = null,
        CancellationToken cancellation = default
    )
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        name ??= Path.GetFileName(full);
        var unpacker = new Unpacker(name, limits ?? UploadLimits.Default, scratch, cancellation);
        try
        {
            var isFolder = Directory.Exists(path);
            var listed = isFolder ? FolderEntries.List(path, unpacker.Limits) : unpacker.ListFile(path);
            return new Package(name, FileTree.Of(name, listed, unpacker), unpacker)
            {
                FolderOnDisk = isFolder ? full : null,
            };
        }
        catch
        {
            unpacker.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Files that a browser sent: the name that each came with, and where it lies on disk. A lone archive is opened.
    /// </summary>
    /// <inheritdoc cref="Open"/>
    public static Package OfUpload(
        IReadOnlyList<(string Name, string Path)> uploaded,
        UploadLimits? limits = null,
        string? scratch = null,
        CancellationToken cancellation = default
    )
    {
        if (uploaded is [var (only, path)] && Unpacker.ExtensionOf(only) is not null)
        {
            return Open(path, only, limits, scratch, cancellation);
        }

        var name =
            FileTree.CommonFolder([.. uploaded.Select(one => one.Name)]).Split('/') is [not "" and var folder, _, ..]
                ? folder
            : uploaded is [var (lone, _)] && lone.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) ? lone
            : "upload";
        var unpacker = new Unpacker(name, limits ?? UploadLimits.Default, scratch, cancellation);
        List<Entry> listed =
        [
            .. uploaded.Select(file => new Entry(
                Entry.CleanPath(file.Name, unpacker.Limits),
                new FileInfo(file.Path).Length,
                () => File.OpenRead(file.Path)
            )),
        ];
        return new Package(name, FileTree.Of(name, listed, unpacker), unpacker);
    }

    internal static Package OfTexts(string name, IEnumerable<(string Name, string Text)> files)
    {
        var unpacker = new Unpacker(name, UploadLimits.Default, scratch: null, CancellationToken.None);
        return new Package(name, FileTree.Of(name, Entry.OfTexts(files), unpacker), unpacker);
    }

    public bool Has(string path) => tree.Find(path) is not null;

    /// <summary>The files in a folder and in its subfolders, in ordinal order.</summary>
    public IEnumerable<string> Under(string folder) => tree.StartingWith(folder + "/");

    /// <summary>Where one of the <see cref="BrokenLinks"/> points. Null for any other path.</summary>
    public string? TargetOfBrokenLink(string path) => tree.TargetOfBrokenLink(path);

    public ByteSize SizeOf(string path) => new(Find(path).Size);

    public Stream OpenFile(string path) => Find(MarkRead(path)).Open();

    /// <summary>Takes a file out of <see cref="Unread"/>, and returns its path.</summary>
    public string MarkRead(string path)
    {
        read.Add(RealPathOf(path));
        return path;
    }

    /// <summary>A statement, a source or a file of settings, decoded as <see cref="TextFile"/> does.</summary>
    public string ReadText(string path) =>
        SizeOf(path) > Limits.TextFile
            ? throw new BadInputException(
                $"{path} has {SizeOf(path)}, and the limit for such a file is {Limits.TextFile}."
            )
            : TextFile.Decode(ReadBytes(path), path);

    /// <summary>Null for a file that is binary, or too large for a text.</summary>
    public string? TryReadText(string path)
    {
        if (SizeOf(path) > Limits.TextFile)
        {
            return null;
        }

        var bytes = ReadBytes(path);
        try
        {
            return TextFile.MarkedEncoding(bytes) is null && bytes.Contains((byte)0)
                ? null
                : TextFile.Decode(bytes, path);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>Closes the whole upload, with all packages that were taken from it.</summary>
    public void Dispose() => unpacker.Dispose();

    /// <summary>The same for all names of one file, so that a test that several groups link to is read once.</summary>
    internal string RealPathOf(string path) => Find(path).Path;

    /// <summary>A file's first bytes. Looking at them does not count as reading it.</summary>
    internal byte[] StartOf(string path, int length)
    {
        using var file = Find(path).Open();
        var start = new byte[length];
        return start[..file.ReadAtLeast(start, length, throwOnEndOfStream: false)];
    }

    /// <summary>One of its folders, as a package. Links from there to the rest of the upload still work.</summary>
    internal Package Part(string folder) =>
        new(Path.GetFileName(folder), tree.Below(folder + "/"), unpacker) { Whole = (this, folder) };

    /// <summary>One of its files that is an archive, as a package.</summary>
    /// <param name="unpack">Reads a kind of archive that <see cref="Unpacker"/> does not know.</param>
    internal Package Inner(string path, Action<Stream, string, Spool>? unpack = null)
    {
        var (name, archive) = (Path.GetFileName(path), Find(MarkRead(path)));
        var listed = unpack is null
            ? unpacker.ListInner(archive, name)
            : unpacker.ListSpooled(spool =>
            {
                using var packed = archive.Open();
                unpack(packed, name, spool);
            });
        return new Package(name, FileTree.Of(name, listed, unpacker), unpacker);
    }

    /// <summary>Adds the files of an archive that the package holds, as if its path were a folder's.</summary>
    /// <returns>Their names within the archive, in its order.</returns>
    internal IReadOnlyList<string> Expand(string path)
    {
        var listed = unpacker.ListInner(Find(MarkRead(path)), path);
        var inner = FileTree.Of(path, listed, unpacker);
        tree = tree.With(path, inner);
        return [.. listed.Select(entry => entry.Path).Where(name => inner.Find(name) is not null)];
    }

    /// <summary>Adds those of the files that the package lacks.</summary>
    internal void AddTexts(IEnumerable<(string Name, string Text)> files) =>
        tree = tree.With("", FileTree.Of(Name, Entry.OfTexts(files.Where(file => !Has(file.Name))), unpacker));

    /// <summary>
    /// Unless the package has a folder of this name, adds the nearest one that lies above it: in the upload, or for a
    /// folder on disk, on that disk.
    /// </summary>
    internal void AddShared(string folder)
    {
        if (!Under(folder).Any() && FindAbove(folder, SharedLevels) is { } shared)
        {
            tree = tree.With(folder, shared);
        }
    }

    private FileTree? FindAbove(string folder, int levels)
    {
        for (var above = Whole?.Folder ?? FolderOnDisk; above is not (null or "") && levels > 0; levels--)
        {
            above = Path.GetDirectoryName(above);
            var path = Path.Join(above, folder);
            if (Whole is var (whole, _) && whole.Under(path).Any())
            {
                return whole.tree.Below(path + "/");
            }

            if (Whole is null && new DirectoryInfo(path) is { Exists: true, LinkTarget: null })
            {
                return FileTree.Of(folder, FolderEntries.List(path, Limits), unpacker);
            }
        }

        return Whole?.Package.FindAbove(folder, levels);
    }

    // Links can give one large file thousands of names, so the package's own size does not bound this.
    private byte[] ReadBytes(string path)
    {
        if ((textRead += SizeOf(path)) > Limits.AllText)
        {
            throw new BadInputException(
                $"The statements, sources and settings of {Name} come to more than {Limits.AllText}, "
                    + "which is the limit."
            );
        }

        using var file = OpenFile(path);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes.ToArray();
    }

    private Entry Find(string path) =>
        tree.Find(path)
        ?? throw new BadInputException(
            TargetOfBrokenLink(path) is { } target
                ? $"{path} is a link that leaves {Name} or leads nowhere: it points to {target}. Put the file itself "
                    + "in its place, or import a folder that holds both."
                : $"{Name} has no file {path}."
        );
}
