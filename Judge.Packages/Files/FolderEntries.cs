using Judge.Core;

namespace Judge.Packages.Files;

/// <summary>Lists a folder on disk. Links are listed as links and never followed.</summary>
internal static class FolderEntries
{
    public static List<Entry> List(string root, UploadLimits limits)
    {
        List<Entry> entries = [];
        var seen = 0;
        Stack<DirectoryInfo> folders = new([new DirectoryInfo(root)]);
        while (folders.TryPop(out var folder))
        {
            foreach (var item in Children(folder))
            {
                if (++seen > limits.Entries)
                {
                    throw limits.TooManyEntries();
                }

                var path = Entry.CleanPath(Path.GetRelativePath(root, item.FullName), limits);
                if (item.LinkTarget is { } target)
                {
                    entries.Add(new Entry(path, 0, () => Stream.Null, target));
                }
                else if (item is FileInfo file)
                {
                    // Pipes and devices have no length, and opening one could block for ever.
                    entries.Add(
                        new Entry(path, file.Length, () =>
                            file.Length == 0 ? Stream.Null : UserFile.Open(file.FullName)
                        )
                    );
                }
                else if (item.Name != ".git")
                {
                    folders.Push((DirectoryInfo)item);
                }
            }
        }

        return entries;
    }

    private static IEnumerable<FileSystemInfo> Children(DirectoryInfo folder)
    {
        try
        {
            return folder.EnumerateFileSystemInfos();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read the folder {folder.FullName}: {error.Message}", error);
        }
    }
}
