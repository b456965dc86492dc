using System.IO.Compression;
using System.Text.Json;

namespace Judge.Cli.Tests;

public sealed class AccountCommandTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task A_class_gets_a_password_for_each_new_pupil_and_none_for_an_account_that_existed()
    {
        var teacher = await AddUserAsync("stone", "--teacher");
        Assert.Equal(
            ("stone", "True", "False"),
            (teacher.Text("name"), teacher.Text("teacher"), teacher.Text("admin"))
        );
        await AddUserAsync("moss", "--teacher");
        await AddUserAsync("ben");
        var list = shell.Folder.Write("9b.csv", "Full name,User name\nŽana Roe,\nBen Poe,BEN\n");
        Assert.Contains("not a teacher", (await shell.RunAsync("class", "add", "9b", list, "--teacher", "ben")).Error);

        var added = await AddClassAsync("9b", "stone");
        Assert.Equal("9b", added.Text("slug"));
        Assert.Equal([("zana.roe", "Žana Roe", true), ("ben", "", false)], PupilsOf(added));
        var again = await AddClassAsync("9b", "stone");
        Assert.Equal((2, "The slug '9b' is taken. Choose another."), (again.Status, again.Text("error")));

        // The same full name is the same person only among one teacher's pupils.
        Assert.Equal(("zana.roe", "Žana Roe", false), PupilsOf(await AddClassAsync("club", "stone"))[0]);
        Assert.Equal(("zana.roe2", "Žana Roe", true), PupilsOf(await AddClassAsync("9c", "moss"))[0]);

        Task<CommandResult> AddClassAsync(string slug, string owner) =>
            shell.RunAsync("class", "add", slug, list, "--teacher", owner, "--json");
    }

    [Fact]
    public async Task A_list_that_is_refused_leaves_no_class_and_no_account()
    {
        var twice = shell.Folder.Write("twice.csv", "User name\nana\nben\nANA\n");
        Assert.Contains("Two rows have the user name 'ANA'", (await shell.RunAsync("class", "add", "9b", twice)).Error);
        var added = await shell.RunAsync("class", "add", "9b", shell.Folder.Write("once.csv", "User name\nben\n"));
        Assert.Matches(@"\nben  \w{4}-\w{4}-\w{4}\n", added.Out);
    }

    [Fact]
    public async Task A_user_is_renamed_exported_and_erased_but_the_last_admin_is_not()
    {
        await AddUserAsync("root", "--admin");
        await AddUserAsync("ana");
        Assert.Contains("is taken", (await shell.RunAsync("user", "rename", "ana", "ROOT")).Error);
        var renamed = await shell.RunAsync("user", "rename", "ana", "lee", "--full-name", "Ana Lee", "--json");
        Assert.Equal(("lee", "Ana Lee"), (renamed.Text("name"), renamed.Text("fullName")));

        var path = (await shell.RunAsync("user", "export", "lee", shell.Folder["lee.zip"], "--json")).Text("path");
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
        using var zip = ZipFile.OpenRead(path);
        using var data = JsonDocument.Parse(zip.GetEntry("data.json")!.Open());
        Assert.Equal("ana", $"{data.RootElement.GetProperty("account").GetProperty("formerNames")[0]}");

        Assert.Contains("Add --yes", (await shell.RunAsync("user", "erase", "lee")).Error);
        Assert.Contains("root is the last admin", (await shell.RunAsync("user", "erase", "root", "--yes")).Error);
        var erased = (await shell.RunAsync("user", "erase", "lee", "--yes", "--json")).Text("name");
        Assert.Contains("is erased", (await shell.RunAsync("user", "token", erased)).Error);
        Assert.Equal(0, (await shell.RunAsync("user", "token", "root")).Status);
        Assert.Contains("cannot be a user name", (await AddUserAsync(erased)).Error);
    }

    [Theory]
    [InlineData("--oidc-issuer https://login.invalid", "needs both")]
    [InlineData("--oidc-issuer http://login.invalid --oidc-client judge", "Plain http is allowed only")]
    [InlineData("--oidc-issuer https://login.invalid --oidc-client judge --oidc-sign-up yes", "'open' or 'always'")]
    public async Task A_server_does_not_start_with_unsafe_or_incomplete_settings_for_a_provider(
        string options,
        string cause
    )
    {
        // With a bad address to listen on, a server that took the settings would still not start.
        var refusal = await shell.RunAsync(["serve", "--urls", "nowhere", .. options.Split(' ')]);
        Assert.Equal(2, refusal.Status);
        Assert.Contains(cause, refusal.Error);
    }

    private static List<(string?, string?, bool HasPassword)> PupilsOf(CommandResult result) =>
        [
            .. result
                .Json.GetProperty("pupils")
                .EnumerateArray()
                .Select(pupil =>
                    (
                        pupil.GetProperty("name").GetString(),
                        pupil.GetProperty("fullName").GetString(),
                        pupil.GetProperty("password").ValueKind != JsonValueKind.Null
                    )
                ),
        ];

    private Task<CommandResult> AddUserAsync(string name, params string[] options) =>
        shell.RunWithInputAsync("correct horse", ["user", "add", name, "--password-stdin", "--json", .. options]);
}
