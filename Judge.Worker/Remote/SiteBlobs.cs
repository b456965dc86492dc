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
    private const int MostSeen = 50_000;

    private readonly BlobStore kept;
    private readonly SiteClient site;
    private readonly BlobBudget budget;

    /// <summary>The downloads in progress, so that two workers that need the same file download it once.</summary>
    private readonly ConcurrentDictionary<string, Lazy<bool>> fetching = [];

    /// <summary>
    /// The blobs that the site is known to have. Asking each time would cost a request for every test of every
    /// submission.
    /// </summary>
    private readonly ConcurrentDictionary<string, bool> seenOnSite = [];

    public SiteBlobs(BlobStore kept, ScratchSpace scratch, SiteClient site, BlobBudget budget)
        : base(kept, scratch) => (this.kept, this.site, this.budget) = (kept, site, budget);

    /// <summary>
    /// Whether the site has the blob. If it does not and this worker has a copy, the copy is uploaded.
    /// </summary>
    public override bool Contains(string hash)
    {
        if (seenOnSite.ContainsKey(hash))
        {
            return true;
        }

        if (!site.Has(hash))
        {
            budget.NoteUse(hash);
            if (!kept.IsIntact(hash))
            {
                return false;
            }

            site.Upload(hash, kept.UncheckedPathOf(hash));
        }

        if (seenOnSite.Count >= MostSeen)
        {
            seenOnSite.Clear();
        }

        return seenOnSite[hash] = true;
    }

    public override bool IsIntact(string hash)
    {
        budget.NoteUse(hash);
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
        var hash = HashOfFile(file.Path);
        site.Upload(hash, file.Path);
        Keep(hash, file);
        return hash;
    }

    private void Keep(string hash, ScratchFile file)
    {
        budget.NoteUse(hash);
        budget.NoteAdded(kept.Adopt(file));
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

        Keep(hash, file);
        return true;
    }
}
