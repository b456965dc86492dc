namespace Judge.Tests;

/// <summary>The source tree that these tests were built from.</summary>
internal static class Checkout
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relativePath) => Path.Join(Root, relativePath);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Join(folder.FullName, "Judge.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
