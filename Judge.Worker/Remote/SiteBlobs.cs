using System.Collections.Concurrent;
using Judge.Core;
using Judge.Data.Storage;

namespace Judge.Worker.Remote;

/// <summary>
/// The site's blob store, as a remote worker sees it. Reading a blob downloads it, checks its hash and caches it in the
/// worker's data folder. Adding a blob uploads it first, so no row can name a blob that the site lacks.
/// </summary>
public sealed class SiteBlobs : BlobStore
{
    private readonly BlobStore kept;
    private readonly SiteClient site;

    /// <summary>The downloads in progress, so that two workers that need the same file download it once.</summary>
    private readonly ConcurrentDictionary<string, Lazy<bool>> fetching = [];

    /// <summary>
    /// The blobs that the site is known to have. Asking each time would cost a request for every test of every
    /// submission.
    /// </summary>
    private readonly ConcurrentDictionary<string, bool> seenOnSite = [];

    public SiteBlobs(BlobStore kept, ScratchSpace scratch, SiteClient site)
        : base(kept, scratch) => (this.kept, this.site) = (kept, site);

    /// <summary>
    /// Whether the site has the blob. If it does not and this worker has a copy, the copy is uploaded.
    /// </summary>
    public override bool Contains(string hash)
    {
        if (!seenOnSite.ContainsKey(hash) && !site.Has(hash))
        {
            if (!kept.IsIntact(hash))
            {
                return false;
            }

            site.Upload(hash, kept.UncheckedPathOf(hash));
        }

        return seenOnSite[hash] = true;
    }

    public override bool IsIntact(string hash)
    {
        if (kept.IsIntact(hash))
        {
            return true;
        }

        try
        {
            return fetching.GetOrAdd(hash, _ => new Lazy<bool>(() => Fetch(hash))).Value;
        }
        finally
        {
            fetching.TryRemove(hash, out _);
        }
    }

    public override ByteSize SizeOf(string hash) => new(new FileInfo(PathOf(hash)).Length);

    public override string Adopt(ScratchFile file)
    {
        site.Upload(HashOfFile(file.Path), file.Path);
        return kept.Adopt(file);
    }

    private bool Fetch(string hash)
    {
        using var file = Scratch.NewFile();
        if (!site.Download(hash, file.Path))
        {
            seenOnSite.TryRemove(hash, out _);
            return false;
        }

        if (HashOfFile(file.Path) != hash)
        {
            throw new JudgeFaultException(
                $"The file {hash[..12]} came from the site with other content than its name stands for. "
                    + "Look for a proxy that changes it."
            );
        }

        kept.Adopt(file);
        return true;
    }
}
