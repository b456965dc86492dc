namespace Judge.Tests;

internal static class Rot
{
    /// <summary>Changes a file as a failing disk does: its size and its time stay the same.</summary>
    public static void Silently(string path, string from, string to)
    {
        var (written, text) = (File.GetLastWriteTimeUtc(path), File.ReadAllText(path));
        Assert.Equal(from.Length, to.Length);
        Assert.Contains(from, text);
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.WriteAllText(path, text.Replace(from, to, StringComparison.Ordinal));
        File.SetLastWriteTimeUtc(path, written);
    }
}
