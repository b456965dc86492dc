using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Packages.Icpc.Export;

namespace Judge.App.Authoring;

/// <summary>Exports a problem as an ICPC package, or its tests alone.</summary>
public sealed class ProblemExporter(BlobStore blobs, LostFiles lost, ScratchSpace scratch, KnownLanguages languages)
{
    /// <summary>Plans the package. The tests must be on disk before it is written, but need not be yet.</summary>
    /// <exception cref="BadInputException">The problem has something that a package cannot hold.</exception>
    public IcpcExport Prepare(string slug, ProblemDefinition problem) => new(slug, problem, blobs, languages);

    /// <summary>
    /// Plans the package of the current revision, for a caller that cannot wait for tests to be generated.
    /// </summary>
    /// <exception cref="BadInputException">The package cannot be written now, and the message says why.</exception>
    public IcpcExport PreparePublished(DraftState draft)
    {
        var published = draft.Published
            ?? throw new BadInputException("Publish the problem first. It can stay hidden from learners.");
        lost.RequireNone(published);
        if (TestReadiness.Of(published, blobs) is { IsComplete: false } tests)
        {
            throw new BadInputException(
                $"Only {tests.Built} of its {tests.Total} tests have been generated so far. "
                    + "Come back in a minute, or use 'judge export', which waits for them."
            );
        }

        return Prepare(draft.Problem.Slug, published);
    }

    /// <summary>
    /// Writes the whole package before it opens it, so that a failure gives an error and not half a zip.
    /// </summary>
    public Stream Open(IcpcExport export, CancellationToken cancellation)
    {
        // The scratch file is deleted on return. A file that is open stays readable after that.
        using var file = scratch.NewFile();
        using (var zip = File.Create(file.Path))
        {
            export.Write(zip, cancellation);
        }

        return File.OpenRead(file.Path);
    }

    /// <summary>Every input and answer that a problem has, with its name in a zip of the tests.</summary>
    /// <exception cref="BadInputException">A test is lost, or is still being generated.</exception>
    public IReadOnlyList<(string Name, string Blob)> TestFiles(ProblemDefinition problem)
    {
        lost.RequireNone(problem);
        var files = problem
            .Tests.SelectMany(test =>
                new[] { (Name: $"{test.Name}.in", Blob: test.Input), (Name: $"{test.Name}.ans", Blob: test.Answer) }
            )
            .Where(file => file.Blob != "")
            .ToList();
        return files.TrueForAll(file => blobs.Contains(file.Blob))
            ? files
            : throw new BadInputException(
                "The tests of this problem are still being generated. Try again in a few minutes."
            );
    }
}
