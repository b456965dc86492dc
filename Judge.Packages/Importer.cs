using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Packages;

/// <summary>Reads one problem from a package of any format, or from plain tests.</summary>
public static class Importer
{
    /// <param name="progress">Is told the part of the package's bytes that has been read, from 0 to 1.</param>
    /// <param name="testlib">The text of the testlib.h for programs that bring none.</param>
    /// <exception cref="BadInputException">The package cannot be taken, and the message says why.</exception>
    public static Import Read(
        Package package,
        IBlobStore staged,
        KnownLanguages languages,
        IProgress<double>? progress = null,
        string? testlib = null,
        CancellationToken cancellation = default
    )
    {
        var format = PackageFormat.Of(package);
        if (format.SharedFolder is { } shared)
        {
            package.AddShared(shared);
        }

        var context = new ImportContext(package, staged, languages, progress, cancellation) { Testlib = testlib };
        var problem = context.WithTestsInUtf8(
            format == PackageFormat.Plain && UnreadFormats.Of(package) is var (name, marker)
                ? ReadTestsAlone(context, name, marker)
                : format.Read(context)
        );
        if (problem is { TimeFactors: not null, OutputOnly: false })
        {
            context.Taken(
                "the time factors",
                $"They are those of its own judge: {TimeFactors.Describe(problem.TimeFactors)}. "
                    + "Its settings can give slower languages more time."
            );
        }

        return new Import(
            format.Name,
            ProblemNames.SlugFrom(Path.GetFileNameWithoutExtension(package.Name)),
            problem.WithKitProtocols(),
            context.Notes
        )
        {
            NamesSubtask = context.NamesSubtask,
            TestPaths = context.TestPaths,
        };
    }

    /// <summary>Takes the tests of a format that has no reader, and warns of all that this misses.</summary>
    private static ProblemDefinition ReadTestsAlone(ImportContext context, string format, string marker)
    {
        var cause = $"This is {format}, and the judge does not read that format.";
        context.Notes.Add(
            new ImportNote(
                NoteKind.Warning,
                marker,
                $"{cause} Only its tests are taken, so set its limits, groups and checker in the editor."
            )
        );
        try
        {
            return PackageFormat.Plain.Read(context);
        }
        catch (BadInputException error)
        {
            throw ImportContext.Refusal(marker, $"{cause} Its tests alone can be imported, but: {error.Message}");
        }
    }
}
