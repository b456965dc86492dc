using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Judge.Cli;
using Judge.Cli.Execution;
using Judge.Cli.Submitting;
using Judge.Core;
using Judge.Tests;
using Judge.Web.Tests.Pages.Contests;

namespace Judge.Web.Tests.Clients;

public sealed class SubmitCommandTests(ContestSite shared) : ContestTest(shared), IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public async Task File_is_sent_to_the_problem_of_its_name_and_each_test_is_told()
    {
        var problem = await Site.AddProblemAsync();
        var (status, output, progress) = await SubmitAsync(Save($"{problem.Slug}.c", Seeding.RightSum));
        Assert.Equal(0, status);
        Assert.EndsWith("AC (Accepted): 100 of 100 points\n", output);
        Assert.Matches(
            $@"(?s)^Submitted to {problem.Slug}: {Site.Url}submissions/\d+\n.*  large +AC +\d+ ms",
            progress
        );
    }

    [Fact]
    public async Task Wrong_program_in_a_contest_gives_status_1_and_the_APIs_document()
    {
        var problem = await Site.AddProblemAsync(isPublic: false);
        await AddContestAsync("ioi", [problem]);
        GoToMinute(1);
        var (status, output, _) = await SubmitAsync(
            Save("a.txt", "int main(void) { return 0; }"),
            "--problem",
            problem.Slug,
            "--contest",
            Slug,
            "--language",
            "c",
            "--json"
        );
        var document = JsonNode.Parse(output)!;
        Assert.Equal((1, "WA", Slug), (status, (string?)document["verdict"], (string?)document["contest"]));
    }

    [Fact]
    public async Task Submission_after_the_end_is_told_to_be_upsolving()
    {
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("ioi", [problem]);
        GoToMinute(120);
        var (status, _, progress) = await SubmitAsync(Save($"{problem.Slug}.c", Seeding.RightSum), "--contest", Slug);
        Assert.Equal(0, status);
        Assert.Contains("This is upsolving", progress);
    }

    [Fact]
    public async Task Zip_is_sent_as_outputs()
    {
        var problem = await Site.AddProblemAsync(sum => sum with { OutputOnly = true });
        Directory.CreateDirectory(folder["outputs"]);
        Save("outputs/small.out", "31341\n");
        await ZipFile.CreateFromDirectoryAsync(folder["outputs"], folder[$"{problem.Slug}.zip"]);
        Assert.Contains("40 of 100 points", (await SubmitAsync(folder[$"{problem.Slug}.zip"])).Output);
    }

    [Theory]
    [InlineData("nothing.c", "There is no problem 'nothing'")]
    [InlineData("coffee.cob", "names no language of the site")]
    public async Task Refusal_gives_status_2_and_its_cause(string file, string cause)
    {
        var (status, _, error) = await SubmitAsync(Save(file, "x"));
        Assert.Equal(2, status);
        Assert.Contains(cause, error);
    }

    [Fact]
    public async Task Site_that_does_not_answer_gives_status_3()
    {
        // Bound and not listening, so the port is ours and refuses.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var (status, _, error) = await RunAsync(
            Save("coffee.c", "x"),
            "--settings",
            Save("other.yaml", $"site: http://{closed.LocalEndPoint}\ntoken: judge_x")
        );
        Assert.Equal(3, status);
        Assert.Contains($"No answer came from http://{closed.LocalEndPoint}", error);
    }

    [Fact]
    public void Saved_token_goes_only_to_its_own_site()
    {
        var file = Save("submit.yaml", "\uFEFFsite: https://judge.example.org\r\ntoken: saved\r\n");
        Assert.Equal("saved", SubmitSettings.Find("https://JUDGE.example.org/", null, file).Token);
        Assert.Equal("given", SubmitSettings.Find(null, "given\n", file).Token);
        Assert.Contains(
            "the saved one is for https://judge.example.org",
            Assert.Throws<BadInputException>(() => SubmitSettings.Find("http://judge.example.org", null, file)).Message
        );
        Assert.Contains(
            "not a site's address",
            Assert.Throws<BadInputException>(() => SubmitSettings.Find("judge.example.org", "given", file)).Message
        );
    }

    public void Dispose() => folder.Dispose();

    private static async Task<(int Status, string Output, string Error)> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var status = await CommandLine.RunAsync(["submit", .. arguments], new Terminal(TextReader.Null, output, error));
        return (status, output.ToString(), error.ToString());
    }

    private async Task<(int Status, string Output, string Error)> SubmitAsync(params string[] arguments) =>
        await RunAsync([
            .. arguments,
            "--site",
            $"{Site.Url}",
            "--settings",
            Save("submit.yaml", await Site.SettingsAsync(await Site.AddUserAsync(), "submit.yaml")),
        ]);

    private string Save(string name, string text)
    {
        File.WriteAllText(folder[name], text);
        return folder[name];
    }
}
