using Judge.Core;
using Judge.Data.Backups;
using Judge.Data.Storage;
using Judge.Tests;

namespace Judge.Data.Tests.Storage;

public sealed class BlobStoreTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly DataFolder data;
    private readonly ScratchSpace scratch;
    private readonly BlobStore blobs;

    public BlobStoreTests() =>
        blobs = new BlobStore(data = new DataFolder(folder["data"]), scratch = new ScratchSpace(data));

    public void Dispose()
    {
        scratch.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("1 3\n")]
    [InlineData("1")]
    [InlineData("")]
    public void A_blob_that_changed_after_it_was_read_is_refused_and_kept_aside(string damaged)
    {
        var hash = AddOld("1 2\n"u8.ToArray());
        Assert.Equal("1 2\n", File.ReadAllText(blobs.PathOf(hash)));
        Overwrite(hash, damaged);

        Assert.Contains(
            $"The stored file {hash[..12]} is missing or damaged.",
            Assert.Throws<JudgeFaultException>(() => blobs.Open(hash)).Message
        );
        Assert.False(blobs.Contains(hash));
        blobs.Damaged.Settle(Assert.Single(new BlobStore(data, scratch).Damaged.Unsettled()));
        Assert.Empty(blobs.Damaged.Unsettled());
        Assert.Equal(
            damaged,
            File.ReadAllText(Assert.Single(Directory.GetFiles(data.Blobs, hash, SearchOption.AllDirectories)))
        );
    }

    [Fact]
    public void A_blob_whose_size_and_time_are_unchanged_is_hashed_once_by_each_process()
    {
        var hash = AddOld("1 2\n"u8.ToArray());
        var written = File.GetLastWriteTimeUtc(blobs.PathOf(hash));
        Overwrite(hash, "1 3\n");
        File.SetLastWriteTimeUtc(blobs.UncheckedPathOf(hash), written);

        Assert.True(blobs.IsIntact(hash));
        Assert.False(new BlobStore(data, scratch).IsIntact(hash));
    }

    [Fact]
    public void Storing_a_blob_again_mends_a_damaged_copy()
    {
        var hash = blobs.Add("1 2\n"u8.ToArray());
        Overwrite(hash, "1 3\n");
        Assert.Equal("1 2\n", File.ReadAllText(blobs.PathOf(blobs.Add("1 2\n"u8.ToArray()))));
    }

    [Fact]
    public void No_two_data_folders_give_a_blob_the_same_path_and_blobs_can_be_copied_between_them()
    {
        var other = new DataFolder(folder["other"]);
        using var otherScratch = new ScratchSpace(other);
        var otherBlobs = new BlobStore(other, otherScratch);
        var (ours, theirs) = (blobs.Add([1]), otherBlobs.Add([2]));
        Assert.NotEqual(
            Path.GetRelativePath(data.Root, blobs.UncheckedPathOf(ours)),
            Path.GetRelativePath(other.Root, otherBlobs.UncheckedPathOf(ours))
        );

        var store = Assert.Single(Directory.GetDirectories(other.Blobs));
        Directory.Move(store, Path.Join(data.Blobs, Path.GetFileName(store)));
        var merged = new BlobStore(data, scratch);
        Assert.True(merged.IsIntact(ours) && merged.IsIntact(theirs));
    }

    [Fact]
    public void Names_are_found_in_json_and_in_lists_but_not_inside_longer_numbers()
    {
        var (first, second) = (ContentHash.Of([1]), ContentHash.Of([2]));
        Assert.Equal(
            [first, second, first],
            BlobNames.In($"{{\"input\":\"{first}\"}}\n{second}  01\n{second}0 {first}")
        );
    }

    private string AddOld(byte[] content)
    {
        var hash = blobs.Add(content);
        File.SetLastWriteTimeUtc(blobs.UncheckedPathOf(hash), DateTime.UtcNow.AddMinutes(-1));
        return hash;
    }

    private void Overwrite(string hash, string text)
    {
        File.SetUnixFileMode(blobs.UncheckedPathOf(hash), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.WriteAllText(blobs.UncheckedPathOf(hash), text);
    }
}
