using System.Text;
using Judge.App.Reviews;
using Judge.Data.Storage;
using Judge.Web.Components;
using Judge.Web.Tables;

namespace Judge.Web.Pages.Submissions;

/// <summary>Many submissions as files, and an index of them.</summary>
/// <param name="ownerHeading">The index's heading for <see cref="ArchivedSource.Owner"/>.</param>
internal sealed class ZipOfSources(
    BlobStore blobs,
    string saveAs,
    string ownerHeading,
    IAsyncEnumerable<ArchivedSource> sources
) : ZipDownload(saveAs, FilesOf(blobs, ownerHeading, sources))
{
    private static async IAsyncEnumerable<ZippedFile> FilesOf(
        BlobStore blobs,
        string ownerHeading,
        IAsyncEnumerable<ArchivedSource> sources
    )
    {
        List<object?[]> index =
        [
            ["Submission", "User", ownerHeading, "Problem", "Language", "Time (UTC)", "Verdict", "File", "Note"],
        ];
        await foreach (var source in sources)
        {
            if (source is { Path: { } path, Text: { } text })
            {
                yield return new ZippedFile(path, () => new MemoryStream(Encoding.UTF8.GetBytes(text)));
            }

            var isKept = source.Outputs.ToLookup(output => blobs.IsIntact(output.Blob));
            foreach (var (name, blob) in isKept[true])
            {
                yield return new ZippedFile(name, () => blobs.Open(blob));
            }

            index.Add([
                source.Id,
                source.User,
                source.Owner,
                source.Problem,
                source.Language,
                $"{source.At.UtcDateTime:yyyy-MM-dd HH:mm:ss}",
                source.Verdict?.ToString(),
                source.Path,
                source.Path is null ? "Erased"
                : isKept[false].Any() ? "Some of its outputs are lost"
                : null,
            ]);
        }

        yield return new ZippedFile(SourceArchives.IndexName, () =>
            new MemoryStream(CsvFile.Of("", index).FileContents)
        );
    }
}
