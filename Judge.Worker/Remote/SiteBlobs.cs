using System.Collections.Concurrent;
using Judge.Core;
using Judge.Data.Storage;

namespace Judge.Worker.Remote;

/// <summary>
/// The site's blobs, as a worker elsewhere sees them. One that is read is fetched, held to its hash and kept in this
/// data folder. One that is added reaches the site before anything can name it.
/// </summary>
public sealed class SiteBlobs : BlobStore
{
    private readonly BlobStore kept;
    private readonly SiteClient site;

    /// <summary>So that two workers who need one file fetch it once.</summary>
    private readonly ConcurrentDictionary<string, Lazy<bool>> fetching = [];

    /// <summary>Asking for these again would cost a call for every test of every submission.</summary>
    private readonly ConcurrentDictionary<string, bool> seenOnSite = [];

    public SiteBlobs(BlobStore kept, ScratchSpace scratch, SiteClient site)
        : base(kept, scratch) => (this.kept, this.site) = (kept, site);

    /// <summary>Whether the site has it. A site that lacks what this worker kept is given it.</summary>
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
