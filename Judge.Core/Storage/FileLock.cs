namespace Judge.Core.Storage;

/// <summary>A lock between processes. It is the kernel's flock, so it ends with its holder however that dies.</summary>
public static class FileLock
{
    private const int WouldBlock = 11;

    /// <summary>The lock, to dispose of, or null when another holds it.</summary>
    public static IDisposable? TryTake(string path)
    {
        try
        {
            return File.Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult == WouldBlock)
        {
            return null;
        }
    }

    public static async Task<IDisposable> TakeAsync(string path, CancellationToken cancellation = default)
    {
        while (true)
        {
            if (TryTake(path) is { } held)
            {
                return held;
            }

            await Task.Delay(25, cancellation);
        }
    }
}
