using Judge.Core;

namespace Judge.Packages.Files;

/// <summary>An unchanging list of files by path, with their links resolved and the junk files set apart.</summary>
internal sealed class FileTree
{
    private readonly Dictionary<string, Entry> files;
    private readonly Dictionary<string, string> broken;
    private readonly string[] sorted;

    private FileTree(Dictionary<string, Entry> files, Dictionary<string, string> broken, IReadOnlyList<string> junk)
    {
        (this.files, this.broken, Junk) = (files, broken, junk);
        sorted = [.. files.Keys.Order(StringComparer.Ordinal)];
        BrokenLinks = [.. broken.Keys];
    }

    /// <summary>In ordinal order.</summary>
    public IReadOnlyList<string> Paths => sorted;

    public IReadOnlyList<string> BrokenLinks { get; }

    public IReadOnlyList<string> Junk { get; }

    /// <param name="name">What errors call the folder or the archive.</param>
    public static FileTree Of(string name, List<Entry> listed, Unpacker unpacker)
    {
        var kept = unpacker.Counted(listed).ToLookup(entry => !IsJunk(entry.Path));
        if (kept[true].CountBy(entry => entry.Path).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new BadInputException($"{name} has two files named '{twice}'. Remove or rename one.");
        }

        var links = new Links(kept[true].ToDictionary(entry => entry.Path), unpacker.Limits);
        return new FileTree(links.Files, links.Broken, [.. kept[false].Select(entry => entry.Path)]);
    }

    /// <summary>The folders that hold all these paths, with a final slash, or empty.</summary>
    public static string CommonFolder(List<string> paths)
    {
        var common =
            paths.Count == 0
                ? ""
                : paths.Aggregate((prefix, path) => prefix[..prefix.AsSpan().CommonPrefixLength(path)]);
        return common[..(common.LastIndexOf('/') + 1)];
    }

    public string CommonFolder() => CommonFolder([.. sorted, .. BrokenLinks]);

    public Entry? Find(string path) => files.GetValueOrDefault(path);

    public string? TargetOfBrokenLink(string path) => broken.GetValueOrDefault(path);

    public IEnumerable<string> StartingWith(string prefix)
    {
        var place = Array.BinarySearch(sorted, prefix, StringComparer.Ordinal);
        return sorted
            .Skip(place < 0 ? ~place : place)
            .TakeWhile(path => path.StartsWith(prefix, StringComparison.Ordinal));
    }

    /// <summary>The files of one folder, with paths from there, and no junk.</summary>
    /// <param name="prefix">The folder with its final slash, or empty.</param>
    public FileTree Below(string prefix) =>
        new(
            StartingWith(prefix).ToDictionary(path => path[prefix.Length..], path => files[path]),
            broken
                .Where(link => link.Key.StartsWith(prefix, StringComparison.Ordinal))
                .ToDictionary(link => link.Key[prefix.Length..], link => link.Value),
            []
        );

    /// <summary>These files, and another tree's in a folder.</summary>
    public FileTree With(string folder, FileTree other)
    {
        var (allFiles, allBroken) = (files.ToDictionary(), broken.ToDictionary());
        foreach (var (path, entry) in other.files)
        {
            // An entry's path tells one file from another. No listed path starts with a slash.
            allFiles[Path.Join(folder, path)] = entry with { Path = $"/{folder}/{entry.Path}" };
        }

        foreach (var (path, target) in other.broken)
        {
            allBroken[Path.Join(folder, path)] = target;
        }

        return new FileTree(allFiles, allBroken, Junk);
    }

    private static bool IsJunk(string path) =>
        path.Split('/')
            .Any(part =>
                part.ToLowerInvariant() is "__macosx" or ".ds_store" or "thumbs.db" or "desktop.ini" or ".git" or ".svn"
                || part.StartsWith("._", StringComparison.Ordinal)
            );
}
