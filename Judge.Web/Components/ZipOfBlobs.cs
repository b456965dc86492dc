using Judge.Data.Storage;

namespace Judge.Web.Components;

internal sealed class ZipOfBlobs(BlobStore blobs, string saveAs, IEnumerable<(string Name, string Blob)> files)
    : ZipDownload(
        saveAs,
        files.Select(file => new ZippedFile(file.Name, () => blobs.Open(file.Blob))).ToAsyncEnumerable()
    );
