namespace Judge.Data.Storage;

/// <summary>
/// A lock between processes. It uses the kernel's flock, so it is released even if its holder is killed.
/// </summary>
public static class FileLock
{
    private const int WouldBlock = 11;

    /// <summary>Takes the lock, or returns null if it is already held. Dispose of the result to release it.</summary>
    public static IDisposable? TryTake(string path) => TryOpen(path, FileAccess.ReadWrite, FileShare.None);

    /// <summary>Blocks the thread until the lock is free. Use it only for locks that are held briefly.</summary>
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

    /// <summary>
    /// Takes the lock in shared mode. Any number may share it at once, and they block anyone who wants it exclusively.
    /// </summary>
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
