using System.Text.Json;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Packages.Reading;

namespace Judge.App.Uploads;

/// <summary>
/// The files of one upload, from its arrival until it is saved or discarded. They lie in the data folder, which all
/// sites share, so any site can read, show and save any upload.
/// </summary>
public sealed class UploadFolder(DataFolder data, GeneralJob job)
{
    private readonly string root = Path.Combine(
        data.Uploads,
        Guid.TryParse(job.Key, out var key) ? $"{key:N}" : "none"
    );

    public bool Exists => Directory.Exists(root);

    public bool IsRead => File.Exists(ImportFile(null));

    /// <summary>
    /// The files as they were sent, each named by its number. A sender's name for it never reaches a path.
    /// </summary>
    private string Sent => Path.Combine(root, "sent");

    private string NamesFile => Path.Combine(Sent, "names.json");

    /// <summary>The tests and programs that were read from them, each named by its hash.</summary>
    private string Staged => Path.Combine(root, "staged");

    public static BadInputException Gone() => new("This upload is not here any more. Send it again.");

    /// <exception cref="BadInputException">The files are gone.</exception>
    public List<(string Name, string Path)> SentFiles() =>
        [.. (Read<string[]>(NamesFile) ?? throw Gone()).Select((name, number) => (name, SentFile(number)))];

    /// <summary>Keeps what was read. The report is written last, so an upload that has one is complete.</summary>
    /// <param name="member">Its index in a set, or null if the upload is this one problem.</param>
    public void KeepImport(Import import, StagedBlobs staged, int? member = null)
    {
        staged.MoveTo(Staged);
        Write(
            ImportFile(member),
            new StoredImport(import.Format, import.Slug, import.Problem.ToJson(), import.Notes, import.NamesSubtask)
        );
        if (member is null)
        {
            Delete(Sent);
        }
    }

    public void Delete() => Delete(root);

    internal static void Delete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (IOException)
        {
            // It is gone already, or its reader is still writing to it. The next sweep removes what is left.
        }
    }

    /// <summary>Moves the files of a request into the folder.</summary>
    internal void Take(IReadOnlyList<(string Name, string Path)> files)
    {
        Directory.CreateDirectory(Sent);
        Directory.CreateDirectory(Staged);
        foreach (var (number, file) in files.Index())
        {
            File.Move(file.Path, SentFile(number));
        }

        Write(NamesFile, files.Select(file => file.Name));
    }

    /// <summary>Null until the upload has been read, and after it was saved or discarded.</summary>
    internal Import? ReadImport(int? member = null) =>
        Read<StoredImport>(ImportFile(member)) is { } stored
            ? new Import(stored.Format, stored.Slug, ProblemDefinition.FromJson(stored.Problem), stored.Notes)
            {
                NamesSubtask = stored.NamesSubtask,
            }
            : null;

    /// <summary>
    /// Moves these staged files to the blob store. After an interruption it goes on with those that are left.
    /// </summary>
    /// <exception cref="BadInputException">A file has changed, as it can in a power cut.</exception>
    internal void StoreFiles(BlobStore blobs, IEnumerable<string> hashes)
    {
        foreach (var path in hashes.Select(hash => Path.Combine(Staged, hash)).Where(File.Exists))
        {
            // A save that failed at the last moment has left the file read-only.
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            if (blobs.Adopt(new ScratchFile(path)) != Path.GetFileName(path))
            {
                Delete();
                throw Gone();
            }
        }
    }

    private static T? Read<T>(string path)
        where T : class
    {
        try
        {
            using var file = File.OpenRead(path);
            return JsonSerializer.Deserialize<T>(file);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or JsonException)
        {
            return null;
        }
    }

    private static void Write<T>(string path, T value)
    {
        File.WriteAllBytes(path + ".part", JsonSerializer.SerializeToUtf8Bytes(value));
        File.Move(path + ".part", path, overwrite: true);
    }

    private string ImportFile(int? member) => Path.Combine(root, $"import{member}.json");

    private string SentFile(int number) => Path.Combine(Sent, $"{number}");

    private sealed record StoredImport(
        string Format,
        string Slug,
        string Problem,
        IReadOnlyList<ImportNote> Notes,
        bool NamesSubtask
    );
}
