namespace Judge.Packages.Kit;

/// <summary>
/// The very files that the kit, the built-in problems and the templates consist of, by their paths in the source tree.
/// This assembly embeds them, so they are there in every installation.
/// </summary>
internal static class ShippedFiles
{
    private static readonly Lazy<SortedDictionary<string, string>> Texts = new(() =>
        new(
            typeof(ShippedFiles).Assembly.GetManifestResourceNames().ToDictionary(name => name, Read),
            StringComparer.Ordinal
        )
    );

    public static IReadOnlyDictionary<string, string> All => Texts.Value;

    /// <summary>The files in a folder and below it, with their paths from there.</summary>
    public static IEnumerable<(string Name, string Text)> Under(string folder) =>
        from file in All
        where file.Key.StartsWith(folder + "/", StringComparison.Ordinal)
        select (file.Key[(folder.Length + 1)..], file.Value);

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(ShippedFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
