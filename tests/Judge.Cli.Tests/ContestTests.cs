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
}
