using Judge.Core;

namespace Judge.Data.Storage;

/// <summary>A blob that was found damaged.</summary>
/// <param name="LastIntact">
/// When its finder last knew it to be whole, or the earliest time if the finder had never checked it.
/// </param>
/// <param name="Path">Where the damaged file lies.</param>
public sealed record Damage(string Hash, DateTimeOffset LastIntact, string Path);

/// <summary>
/// The folder of damaged blobs. A file is named HASH.TICKS.RANDOM until the results that may have read it have been
/// queued for a rejudge, and HASH afterwards. So the one rename that takes it out of use also records the finding,
/// whichever process finds it and whenever that process dies.
/// </summary>
public sealed class DamagedBlobs(string folder)
{
    /// <summary>The findings that <see cref="Settle"/> has not been called for.</summary>
    public List<Damage> Unsettled() =>
        Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder).Select(Parse).OfType<Damage>()] : [];

    public void Settle(Damage damage)
    {
        try
        {
            File.Move(damage.Path, Path.Combine(folder, damage.Hash), overwrite: true);
        }
        catch (FileNotFoundException)
        {
            // Another site on this folder has settled it.
        }
    }

    internal void Add(string path, string hash, DateTimeOffset lastIntact) =>
        File.Move(
            path,
            Path.Combine(Directory.CreateDirectory(folder).FullName, $"{hash}.{lastIntact.UtcTicks}.{Guid.NewGuid():N}")
        );

    private static Damage? Parse(string path) =>
        Path.GetFileName(path).Split('.') is [var hash, var time, _]
        && ContentHash.IsValid(hash)
        && long.TryParse(time, out var ticks)
            ? new Damage(hash, new DateTimeOffset(ticks, TimeSpan.Zero), path)
            : null;
}
