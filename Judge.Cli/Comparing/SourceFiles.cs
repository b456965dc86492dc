using System.Text;
using Judge.Core;
using Judge.Core.Similarity;
using Judge.Core.Text;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Cli.Comparing;

/// <param name="Reason">A full sentence that names the path.</param>
internal sealed record SkippedFile(string Path, string Reason);

/// <summary>
/// Reads the sources at some paths. A file that was named must be a source, but one that lies in a folder is skipped if
/// it is not. Each file is read once, however often it is named.
/// </summary>
internal sealed class SourceFiles(SourceLanguages languages, CancellationToken cancellation)
{
    private readonly HashSet<string> seen = [];

    public List<SkippedFile> Skipped { get; } = [];

    /// <returns>Each source has an author of its own. A path starts as it was given.</returns>
    public (List<string> Paths, List<ComparedSource> Sources) Read(IEnumerable<string> paths)
    {
        (List<string> Paths, List<ComparedSource> Sources) found = ([], []);
        foreach (var path in paths)
        {
            if (Directory.Exists(path))
            {
                AddFolder(path);
            }
            else
            {
                UserFile.Open(path).Dispose();
                AddFile(path);
            }
        }

        return found;

        void AddFolder(string folder)
        {
            var entries = Directory.GetFileSystemEntries(folder);
            Array.Sort(entries, NaturalOrder.Instance);
            foreach (var path in entries.Where(path => !Path.GetFileName(path).StartsWith('.')))
            {
                cancellation.ThrowIfCancellationRequested();
                try
                {
                    if (!Directory.Exists(path))
                    {
                        AddFile(path);
                    }
                    else if (new DirectoryInfo(path).LinkTarget is null)
                    {
                        AddFolder(path);
                    }
                    else
                    {
                        Skipped.Add(new(path, $"{path} is a link to a folder. Name it to compare its files."));
                    }
                }
                catch (Exception error)
                    when (error is BadInputException or IOException or UnauthorizedAccessException
                        && seen.Count <= Bounds.ComparedFiles
                    )
                {
                    Skipped.Add(new(path, error.Message));
                }
            }
        }

        void AddFile(string path)
        {
            var language = languages.ForFile(path)
                ?? throw new BadInputException($"The extension of {path} names no language.");
            if (!seen.Add(Path.GetFullPath(path)))
            {
                return;
            }

            if (seen.Count > Bounds.ComparedFiles)
            {
                throw new BadInputException(
                    $"There are more than {Bounds.ComparedFiles:N0} sources. Compare one problem's solutions at a time."
                );
            }

            found.Sources.Add(new(TextOf(path), language.Id, Author: found.Paths.Count));
            found.Paths.Add(path);
        }
    }

    private static string TextOf(string path)
    {
        var file = new FileInfo(path);
        var length = (
            file.Attributes.HasFlag(FileAttributes.ReparsePoint)
                ? (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!
                : file
        ).Length;
        // A pipe has no length either, and opening one would wait for ever. The limit is on the text as UTF-8 with LF,
        // which takes up to eight times as many bytes in another encoding.
        var text =
            length == 0 ? ""
            : length <= 8 * (Bounds.JurySource.Bytes + 1) ? TextFile.Decode(File.ReadAllBytes(path), path)
            : null;
        return text is not null && Encoding.UTF8.GetByteCount(text) <= Bounds.JurySource.Bytes
            ? text
            : throw new BadInputException($"{path} is larger than the limit of {Bounds.JurySource} for a source.");
    }
}
