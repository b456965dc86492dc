using Judge.Core;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Packages.Tests;

public sealed class PackageTests : IDisposable
{
    private readonly PackageFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory]
    [InlineData("../1.in")]
    [InlineData("a/../../1.in")]
    [InlineData(@"..\1.in")]
    [InlineData("/tests/1.in")]
    [InlineData(@"C:\tests\1.in")]
    public void A_path_that_leaves_the_archive_is_refused(string path) =>
        AssertRefused("leaves the archive", fixture.Zip("2.in", "2.out", path));

    [Fact]
    public void Each_limit_refuses_by_name()
    {
        var zip = fixture.Zip(("1.in", new byte[100_000]), ("1.out", [1]), ("2.in", [2]));
        AssertRefused("the limit is 100 bytes", zip, new UploadLimits { Size = new ByteSize(100) });
        AssertRefused("more than 2 files", zip, new UploadLimits { Entries = 2 });
        AssertRefused(
            "Unpacked, tests.zip has more than 64 KB",
            zip,
            new UploadLimits { Unpacked = ByteSize.FromKilobytes(64) }
        );
    }

    [Fact]
    public void A_cut_archive_is_refused_wherever_it_was_cut()
    {
        var whole = File.ReadAllBytes(fixture.Zip("1.in", "1.out"));
        for (var length = 0; length < whole.Length; length += 7)
        {
            AssertRefused("cut short", fixture.Folder.Write("cut.zip", whole[..length]));
        }
    }

    [Fact]
    public void A_damaged_archive_is_refused_or_read_rightly_and_never_misread()
    {
        string[] names = ["1.in", "1.out", "2.in", "2.out"];
        var whole = File.ReadAllBytes(fixture.Zip(names));
        var random = new Random(1);
        var refused = 0;
        for (var round = 0; round < 600; round++)
        {
            byte[] bytes = [.. whole];
            bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
            try
            {
                var tests = fixture.Import(fixture.Folder.Write("damaged.zip", bytes)).Problem.Tests;
                Assert.All(tests, test => Assert.Contains(fixture.Text(test.Input).TrimEnd(), names));
            }
            catch (BadInputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 100, 600);
    }

    [Fact]
    public void Links_are_followed_inside_a_zip_and_never_out_of_it()
    {
        var secret = fixture.Folder.Write("secret.txt", "secret");
        using var package = Package.Open(
            fixture.Zip(
                "a/1.in",
                "b/1.in -> ../a/1.in",
                "c -> b",
                $"d.in -> {secret}",
                "e.in -> ../secret.txt",
                "f -> f",
                "a/up -> ..",
                "g.in -> c/../../secret.txt"
            )
        );
        Assert.Equal(["a/1.in", "b/1.in", "c/1.in"], package.Files);
        Assert.Equal("a/1.in\n", package.ReadText("c/1.in"));
        Assert.Equal(["a/up", "d.in", "e.in", "f", "g.in"], package.BrokenLinks.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_link_in_a_folder_is_not_followed_out_of_it()
    {
        fixture.Folder.Write("tests/1.in", "1");
        File.CreateSymbolicLink(fixture.Folder["tests/1.out"], fixture.Folder.Write("secret.txt", "secret"));
        var import = fixture.Import(fixture.Folder["tests"]);
        Assert.False(import.Problem.Tests.Single().HasAnswer);
        Assert.Contains(import.Notes, note => note is { Kind: NoteKind.LeftOut, Subject: "1.out" });
    }

    [Fact]
    public void Links_that_multiply_a_folder_count_against_the_limit()
    {
        var levels = Enumerable
            .Range(1, 30)
            .SelectMany(level => new[] { $"d{level}/a -> ../d{level - 1}", $"d{level}/b -> ../d{level - 1}" });
        AssertRefused(
            "more than 1,000 files",
            fixture.Zip(["d0/1.in", .. levels]),
            new UploadLimits { Entries = 1000 }
        );
    }

    private void AssertRefused(string cause, string path, UploadLimits? limits = null)
    {
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => fixture.Import(path, limits)).Message);
        Assert.True(fixture.HoldsNothing);
    }
}
