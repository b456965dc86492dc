using Judge.Tests;

namespace Judge.Cli.Tests.Install;

/// <summary>What the installer refuses before it builds anything.</summary>
public sealed class InstallUsageTests : IDisposable
{
    private static readonly string Installer = Path.Join(Release.Checkout, "install");

    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData]
    [InlineData("--prefix")]
    [InlineData("--prefix", "")]
    [InlineData("--prefx", "somewhere")]
    public async Task Installer_with_no_prefix_shows_its_usage(params string[] arguments)
    {
        var result = await Release.ExecuteAsync(Installer, arguments);

        Assert.Equal(2, result.Status);
        Assert.Contains("./install --prefix DIR", result.Error);
    }

    [Theory]
    [InlineData("", "this installer did not put it there")]
    [InlineData("bin/judge/below", "cannot write to")]
    [InlineData("a:b", "none of : ;")]
    [InlineData("it's", "none of : ;")]
    public async Task Unusable_prefix_is_refused_and_nothing_is_overwritten(string prefix, string message)
    {
        var other = folder.Write("bin/judge", "another program");

        var result = await Release.ExecuteAsync(Installer, "--prefix", folder[prefix]);

        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Error);
        Assert.Equal([other], Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories));
        Assert.Equal("another program", await File.ReadAllTextAsync(other));
    }

    public void Dispose() => folder.Dispose();
}
