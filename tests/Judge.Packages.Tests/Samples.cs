using Judge.Packages.Reading;

namespace Judge.Packages.Tests;

/// <summary>Variations on a sample package.</summary>
internal static class Samples
{
    public static (string Name, string Text)[] Changed(
        this (string Name, string Text)[] files,
        string old,
        string replacement
    )
    {
        Assert.Contains(files, file => file.Text.Contains(old, StringComparison.Ordinal));
        return [.. files.Select(file => (file.Name, file.Text.Replace(old, replacement)))];
    }

    public static (string Name, string Text)[] Without(this (string Name, string Text)[] files, string name) =>
        Array.FindAll(files, file => file.Name != name);

    public static string Report(this Import import) => string.Join('\n', import.Notes);
}
