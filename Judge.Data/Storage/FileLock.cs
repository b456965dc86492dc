namespace Judge.Data.Storage;

/// <summary>A lock between processes. It is the kernel's flock, so it ends with its holder however that dies.</summary>
public static class FileLock
{
    private const int WouldBlock = 11;

    /// <summary>The lock, to dispose of, or null when another holds it.</summary>
    public static IDisposable? TryTake(string path) => TryOpen(path, FileAccess.ReadWrite, FileShare.None);

    /// <summary>For a lock that nobody holds for more than a moment.</summary>
    public static IDisposable Take(string path)
    {
        while (true)
        {
            if (TryTake(path) is { } held)
            {
                return held;
            }

            Thread.Sleep(1);
        }
    }

    public static Task<IDisposable> TakeAsync(string path, CancellationToken cancellation = default) =>
        WaitAsync(() => TryTake(path), cancellation);

    /// <summary>Any number may share a lock, while nobody can take it.</summary>
    public static Task<IDisposable> ShareAsync(string path, CancellationToken cancellation = default) =>
        WaitAsync(() => TryOpen(path, FileAccess.Read, FileShare.Read), cancellation);

    private static FileStream? TryOpen(string path, FileAccess access, FileShare share)
    {
        try
        {
            return File.Open(path, FileMode.OpenOrCreate, access, share);
        }
        catch (IOException error) when (error.HResult == WouldBlock)
        {
            return null;
        }
    }

    private static async Task<IDisposable> WaitAsync(Func<IDisposable?> attempt, CancellationToken cancellation)
    {
        while (true)
        {
            if (attempt() is { } held)
            {
                return held;
            }

            await Task.Delay(25, cancellation);
        }
    }
}
