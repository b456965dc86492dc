using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages.Cms;
using Judge.Packages.Files;
using Judge.Packages.Icpc;
using Judge.Packages.Plain;
using Judge.Packages.Polygon;
using Judge.Packages.Reading;

namespace Judge.Packages;

/// <summary>Reads a package of any format, or plain tests. The site and the command line both use it.</summary>
public static class Importer
{
    /// <summary>The first format that recognises a package reads it.</summary>
    private static readonly Format[] Formats =
    [
        new("a Polygon package", PolygonPackage.Recognises, PolygonPackage.Read),
        new("a CMS task", CmsPackage.Recognises, CmsPackage.Read),
        new("an ICPC package", IcpcPackage.Recognises, IcpcPackage.Read),
        new("plain tests", _ => true, PlainTests.Read),
    ];

    /// <param name="progress">Is told the part of the package's bytes that has been read, from 0 to 1.</param>
    /// <exception cref="Core.BadInputException">The package cannot be taken, and the message says why.</exception>
    public static Import Read(
        Package package,
        IBlobStore staged,
        KnownLanguages languages,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var context = new ImportContext(package, staged, languages, progress, cancellation);
        var format = Formats.First(format => format.Recognises(package));
        var problem = format.Read(context);
        return new Import(
            format.Name,
            ProblemNames.SlugFrom(Path.GetFileNameWithoutExtension(package.Name)),
            problem,
            context.Notes
        )
        {
            NamesSubtask = context.NamesSubtask,
        };
    }

    /// <param name="Name">Shown after the words "imported from".</param>
    private sealed record Format(
        string Name,
        Func<Package, bool> Recognises,
        Func<ImportContext, ProblemDefinition> Read
    );
}
