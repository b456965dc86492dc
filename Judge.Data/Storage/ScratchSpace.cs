using Judge.Data.Outages;

namespace Judge.Data.Storage;

/// <summary>
/// This process's own subfolder of the scratch folder. Commands may run beside a server, so each process locks its
/// subfolder, and at its start deletes only those whose owners have died.
/// </summary>
public sealed class ScratchSpace : IDisposable
{
    private readonly string parent;
    private volatile IDisposable? ownership;

    public ScratchSpace(DataFolder data)
    {
        parent = data.Scratch;
        Folder = Path.Combine(parent, Guid.NewGuid().ToString("N"));
        try
        {
            EnsureCreated();
        }
        catch (IOException error) when (Outage.Of(error) == Outage.DiskFull)
        {
            // A process that only reads can do without the folder. Each later use tries again.
        }
    }

    public string Folder { get; }

    /// <summary>A name for a file that does not exist yet.</summary>
    public ScratchFile NewFile()
    {
        EnsureCreated();
        return new ScratchFile(Path.Combine(Folder, Guid.NewGuid().ToString("N")));
    }

    public void EnsureCreated()
    {
        if (ownership is not null)
        {
            return;
        }

        using var sweeping = FileLock.Take(Path.Combine(parent, "sweep"));
        if (ownership is null)
        {
            RemoveAbandoned();
            ownership = Create();
        }
    }

    public void Dispose()
    {
        Remove(Folder);
        ownership?.Dispose();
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

    private void RemoveAbandoned()
    {
        foreach (var other in Directory.GetFiles(parent, "*.lock").Except([Folder + ".lock"]))
        {
            using var abandoned = FileLock.TryTake(other);
            if (abandoned is not null)
            {
                Remove(Path.ChangeExtension(other, null));
            }
        }
    }

    private IDisposable Create()
    {
        var held = FileLock.TryTake(Folder + ".lock")!;
        try
        {
            Directory.CreateDirectory(Folder);
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }
}
