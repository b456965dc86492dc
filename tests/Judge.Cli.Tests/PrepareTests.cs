namespace Judge.Cli.Tests;

public class PrepareTests(Shell shell) : IClassFixture<Shell>
{
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Prepare_builds_what_the_named_languages_need_and_no_more()
    {
        var result = await shell.RunAsync("prepare", "java", "c", "--json");

        Assert.Equal(["java"], result.Json.GetProperty("prepared").EnumerateArray().Select(id => id.GetString()));
        Assert.StartsWith(
            "java-",
            Path.GetFileName(Assert.Single(Directory.GetDirectories(Path.Join(shell.Data, "cache"))))
        );
    }

    [Fact]
    public async Task Unknown_language_is_refused_with_the_known_ones()
    {
        var result = await shell.RunAsync("prepare", "c++");

        Assert.Equal(2, result.Status);
        Assert.Contains("cpp", result.Error);
    }
}
