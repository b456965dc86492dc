namespace Judge.Cli.Tests;

public sealed class ContestTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task A_contest_of_built_in_problems_is_added_once_its_participants_exist_though_no_server_has_run()
    {
        var file = shell.Folder.Write(
            "cup.yaml",
            """
            slug: spring-cup
            title: Spring Cup
            rules: icpc
            start: 2027-03-01T09:00:00Z
            duration: "5:00"
            freeze: "1:00"
            problems: [peykan, bridges, coffee]
            participants: [ana]
            """.ReplaceLineEndings("\r\n").Insert(0, "\uFEFF")
        );

        var refused = await shell.RunAsync("contest", "add", file);
        Assert.Equal(2, refused.Status);
        Assert.Contains("cup.yaml, line 8: There is no user named 'ana'.", refused.Error);

        await shell.RunWithInputAsync("correct horse", "user", "add", "ana", "--password-stdin");
        var added = await shell.RunAsync("contest", "add", file, "--json");
        Assert.Equal(
            (0, "spring-cup", "2027-03-01T14:00:00+00:00"),
            (added.Status, added.Text("slug"), added.Text("end"))
        );
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("release: false", false)]
    public async Task A_contest_in_the_past_is_added_with_no_prompt_and_what_it_published_is_told(
        string setting,
        bool publishes
    )
    {
        shell.Folder.Write("echo/1.in", "1");
        shell.Folder.Write("echo/1.out", "1");
        Assert.Contains("Only admins see it.", (await shell.RunAsync("import", shell.Folder["echo"])).Out);
        var file = shell.Folder.Write(
            "cup.yaml",
            $"slug: cup\ntitle: Cup\nrules: ioi\nstart: 2001-03-01T09:00Z\nduration: '5:00'\nproblems: [echo]\n{setting}"
        );

        var added = await shell.RunAsync("contest", "add", file, "--json");

        Assert.Equal((0, "cup"), (added.Status, added.Text("slug")));
        Assert.Equal(publishes, added.Error.Contains("Everyone can read and solve echo.", StringComparison.Ordinal));
    }
}
