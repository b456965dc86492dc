using Judge.Core.Problems;
using Judge.Packages.Cms;
using Judge.Packages.Dmoj;
using Judge.Packages.Files;
using Judge.Packages.Folders;
using Judge.Packages.Fps;
using Judge.Packages.Hydro;
using Judge.Packages.Icpc;
using Judge.Packages.LibraryChecker;
using Judge.Packages.Plain;
using Judge.Packages.Polygon;
using Judge.Packages.Reading;

namespace Judge.Packages;

/// <summary>A format of one problem, with its reader.</summary>
/// <param name="Name">Shown after the words "imported from".</param>
/// <param name="Markers">
/// The names of the files that can mark the top folder of such a problem. A set is searched for them.
/// </param>
internal sealed record PackageFormat(
    string Name,
    IReadOnlyList<string> Markers,
    Func<Package, bool> Recognises,
    Func<ImportContext, ProblemDefinition> Read
)
{
    public static PackageFormat Plain { get; } = new("plain tests", [], _ => true, PlainTests.Read);

    /// <summary>The first format that recognises a package reads it.</summary>
    public static IReadOnlyList<PackageFormat> All { get; } =
    [
        new(
            ProblemFolder.FormatName,
            [ProblemFolder.Manifest, BuiltInCopy.Pins],
            ProblemFolder.Recognises,
            ProblemFolder.Read
        ),
        new("an FPS file", [FpsItem.Marker], FpsPackage.Recognises, FpsPackage.Read),
        new("a Polygon package", ["problem.xml"], PolygonPackage.Recognises, PolygonPackage.Read),
        new("a CMS task", ["task.yaml", "task.yaml.orig", "task.toml"], CmsPackage.Recognises, CmsPackage.Read),
        new("a Library Checker problem", [InfoTable.File], LibraryCheckerPackage.Recognises, LibraryCheckerPackage.Read)
        {
            SharedFolder = LibraryCheckerPackage.SharedFolder,
        },
        new("a DMOJ problem", [InitNode.File], DmojPackage.Recognises, DmojPackage.Read),
        new(
            "a Hydro problem",
            [HydroPackage.Manifest, .. HydroConfig.Names],
            HydroPackage.Recognises,
            HydroPackage.Read
        )
        {
            // Hydro has no such folder. It lets one testlib.h serve a whole set.
            SharedFolder = "common",
        },
        new("an ICPC package", ["problem.yaml", "domjudge-problem.ini"], IcpcPackage.Recognises, IcpcPackage.Read),
        Plain,
    ];

    /// <summary>
    /// The name of a folder that the problems of a set share, and that lies above them. The reader finds it in the
    /// problem's own folder.
    /// </summary>
    public string? SharedFolder { get; init; }

    public static PackageFormat Of(Package package) => All.First(format => format.Recognises(package));
}
