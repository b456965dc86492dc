using Judge.Core;
using Judge.Data.Outages;

namespace Judge.Data.Storage;

/// <summary>
/// The folder that holds everything the judge stores. When the judge creates it, only its owner may enter.
/// </summary>
public sealed class DataFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public DataFolder(string root)
    {
        try
        {
            Root = Path.GetFullPath(root);
            foreach (var folder in new[] { Root, Blobs, Scratch, Uploads, Cache, Keys, Locks })
            {
                Directory.CreateDirectory(folder, OwnerOnly);
            }
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException && Outage.Of(error) is null)
        {
            throw new BadInputException(
                $"Cannot use '{root}' as the data folder: {error.Message} Name another with --data.",
                error
            );
        }
    }

    public static string DefaultRoot =>
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "judge"
        );

    public string Root { get; }

    public string Database => Path.Combine(Root, "judge.db");

    public string Blobs => Path.Combine(Root, "blobs");

    /// <summary>Temporary files. Each is needed only while the process that wrote it runs.</summary>
    public string Scratch => Path.Combine(Root, "scratch");

    /// <summary>Uploaded problems that nobody has saved or discarded yet. All sites share them.</summary>
    public string Uploads => Path.Combine(Root, "uploads");

    /// <summary>Files that can be built again, such as a toolchain's compiled library.</summary>
    public string Cache => Path.Combine(Root, "cache");

    /// <summary>The keys that protect cookies and forms.</summary>
    public string Keys => Path.Combine(Root, "keys");

    /// <summary>The backups that the judge makes by itself, before an upgrade or a restore.</summary>
    public string Backups => Path.Combine(Root, "backups");

    public ByteSize FreeSpace => new(new DriveInfo(Root).AvailableFreeSpace);

    /// <summary>The file that records which database the blobs in this folder belong to.</summary>
    internal string MarkerFile => Path.Combine(Root, "site");

    private string Locks => Path.Combine(Root, "locks");

    /// <summary>A file for a <see cref="FileLock"/>.</summary>
    public string LockOf(string name) => Path.Combine(Locks, name);

    internal string MakeBackups() => Directory.CreateDirectory(Backups, OwnerOnly).FullName;
}
