namespace Judge.Data.Storage;

/// <summary>
/// This process's own subfolder of the scratch folder. Commands may run beside a server, so each process locks its
/// subfolder, and at its start deletes only those whose owners have died.
/// </summary>
public sealed class ScratchSpace : IDisposable
{
    private readonly IDisposable ownership;

    public ScratchSpace(DataFolder data)
    {
        using var sweeping = FileLock.Take(Path.Combine(data.Scratch, "sweep"));
        foreach (var other in Directory.GetFiles(data.Scratch, "*.lock"))
        {
            using var abandoned = FileLock.TryTake(other);
            if (abandoned is not null)
            {
                Remove(Path.ChangeExtension(other, null));
            }
        }

        Folder = Path.Combine(data.Scratch, Guid.NewGuid().ToString("N"));
        ownership = FileLock.TryTake(Folder + ".lock")!;
        Directory.CreateDirectory(Folder);
    }

    public string Folder { get; }

    /// <summary>A name for a file that does not exist yet.</summary>
    public ScratchFile NewFile() => new(Path.Combine(Folder, Guid.NewGuid().ToString("N")));

    public void Dispose()
    {
        Remove(Folder);
        ownership.Dispose();
    }

    private static void Remove(string folder)
    {
        try
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }

            File.Delete(folder + ".lock");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The lock file stays, so the next start tries again.
        }
    }
}
