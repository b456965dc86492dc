using Judge.Core.Problems;

namespace Judge.Packages.Programs;

/// <summary>
/// The header testlib.h. The judge does not ship it, but gives programs the site's or the host's copy.
/// </summary>
public static class Testlib
{
    public const string FileName = "testlib.h";

    /// <summary>What to tell someone whose program needs the header where there is none.</summary>
    public const string Cure =
        "An admin can supply it once for all problems, under Admin → Problems or with 'judge testlib FILE'.";

    /// <summary>Whether one of a program's files includes the header, and none is the header.</summary>
    public static bool IsLacking(IReadOnlyList<(string Name, string Text)> files) =>
        files.All(file => Path.GetFileName(file.Name) != FileName)
        && files.Any(file => Includes.NeedsTestlib(file.Text));

    /// <summary>
    /// The copy lies beside the first file. It stays with the program, so a new header changes no verdict.
    /// </summary>
    public static ProgramFile Beside(string first, string blob) =>
        new(Path.Join(Path.GetDirectoryName(first), FileName), blob);
}
