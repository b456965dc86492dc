using System.Net;
using System.Text.RegularExpressions;
using Judge.Cli.Tests.Backups;
using Judge.Data.Outages;
using Judge.Tests;
using Judge.Worker.Remote;

namespace Judge.Cli.Tests.Faults;

[Trait("Speed", "Slow")]
public partial class FullDiskTests
{
    private const string WorkerKey = "a-workers-secret";

    [Theory]
    [InlineData("TERM", false)]
    [InlineData("TERM", true)]
    [InlineData("KILL", true)]
    public async Task A_server_starts_on_a_full_disk_and_works_once_there_is_room(string stop, bool noNewFiles)
    {
        await using var judge = new ProcessSite("c");
        using var disk = await InstallAsync(judge);
        var server = await judge.ServeAsync();
        var before = await judge.SubmitAsync(ProcessSite.Echo("n + 1"));
        Assert.Equal("WA", await judge.TrueVerdictAsync(before));
        await server.SignalAsync(stop);

        // What the server could free at its start is taken away first. After a kill, the result is only in the journal.
        Directory.Delete(Path.Join(disk.Outside, "scratch"), recursive: true);
        Directory.CreateDirectory(Path.Join(disk.Outside, "scratch"));
        await File.WriteAllBytesAsync(Path.Join(disk.Outside, "scratch", "sweep"), []);
        Array.ForEach(Directory.GetFiles(Path.Join(disk.Outside, "keys")), File.Delete);
        Array.ForEach(Directory.GetFiles(disk.Outside, "judge.db-shm"), file => File.WriteAllBytes(file, []));
        disk.Fill();
        if (noNewFiles)
        {
            disk.ForbidNewFiles();
        }

        server = await judge.ServeAsync();
        foreach (var path in new[] { "/problems/echo", $"/submissions/{before}", "/standings", "/account/sign-in" })
        {
            var (status, page) = await judge.GetAsync(path);
            Assert.True(status == 200, $"{path} gave {status}:\n{string.Join('\n', judge.Log)}");
            Assert.Contains($"{Outage.DiskFull.Cause} Pages can be read", page);
        }

        Assert.Equal("WA", await judge.TrueVerdictAsync(before));
        Assert.Equal((503, $"{Outage.DiskFull}"), await judge.GetAsync("/healthz"));
        await AssertNamesDiskAsync(judge.SendAsync(ProcessSite.Echo()));

        disk.MakeRoom();
        await Wait.UntilAsync(async () => await judge.GetAsync("/healthz") == (200, "Healthy"));
        Assert.Equal("AC", await judge.TrueVerdictAsync(await judge.SubmitAsync(ProcessSite.Echo())));
        Assert.DoesNotContain(Outage.DiskFull.Cause, (await judge.GetAsync("/problems/echo")).Body);
        await Wait.UntilAsync(() => Directory.GetFiles(Path.Join(disk.Outside, "keys"), "*.xml").Length > 0);
        (await judge.RunAsync("user", "token", "root")).Succeeded();
        await server.StopAsync();
    }

    [Fact]
    public async Task Every_way_of_sending_files_names_a_full_disk()
    {
        await using var judge = new ProcessSite("c");
        using var disk = await InstallAsync(judge);

        // The framework buffers large forms in this folder.
        judge.Variables["ASPNETCORE_TEMP"] = Path.Join(judge.Data, "cache");
        await judge.ServeAsync(workers: 0);
        using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(judge.Url),
        };
        using var form = new FormUrlEncodedContent([
            new("name", "boss"),
            new("password", SampleSite.Password),
            new("__RequestVerificationToken", await TokenAsync("/account/sign-in")),
        ]);
        (await browser.PostAsync("/account/sign-in", form)).EnsureSuccessStatusCode();
        var token = await TokenAsync("/admin/problems/new");
        disk.Fill();

        (HttpClient Sender, string Path, string Field)[] routes =
        [
            (browser, "/admin/problems/new/upload", "files"),
            (browser, "/admin/problems/echo/statement", "Images"),
            (browser, "/admin/problems/echo/judging?handler=Checker", "checker-source"),
            (browser, "/admin/users/class?handler=Read", "file"),
            (browser, "/submit/outputs?problem=outputs", "files"),
            (judge.Http, "/api/v1/submissions/outputs?problem=outputs", "files"),
        ];
        foreach (var (sender, path, field) in routes)
        {
            using var body = new MultipartFormDataContent
            {
                { new StringContent(token), "__RequestVerificationToken" },
                { new ByteArrayContent(new byte[1 << 20]), field, "70001.out" },
            };
            await AssertNamesDiskAsync(sender.PostAsync(path, body));
        }

        using var worker = new SiteClient(new Uri(judge.Url), WorkerKey);
        var output = judge.Folder.Write("output", "70001\n");
        Assert.Contains(
            Outage.DiskFull.Cause,
            Assert.ThrowsAny<Exception>(() => worker.Upload(Core.ContentHash.Of("70001\n"u8), output)).Message
        );

        async Task<string> TokenAsync(string page) =>
            FormToken().Match(await browser.GetStringAsync(page)).Groups[1].Value;
    }

    private static async Task<SmallDisk> InstallAsync(ProcessSite judge)
    {
        var seed = judge.Folder["seed"];
        await judge.InstallAsync(seed);
        await using (var site = SiteServices.Open(seed, $"Data Source={seed}/judge.db;Pooling=false"))
        {
            await site.Get<App.Accounts.UserAccounts>().AddUserAsync("boss", SampleSite.Password, isAdmin: true);
            await site.Get<App.Accounts.WorkerKeys>().EnrolAsync(WorkerKey);
            var problem = SampleSite.Echo(site.Get<Data.Storage.BlobStore>(), ProcessSite.FirstTest);
            await site.Get<App.Problems.Publisher>()
                .PublishAsync(
                    new()
                    {
                        Slug = "outputs",
                        Title = "",
                        IsPublic = true,
                    },
                    problem with
                    {
                        OutputOnly = true,
                    },
                    1,
                    ""
                );
        }

        var disk = new SmallDisk(judge.Data);
        SampleSite.Copy(seed, disk.Outside);
        judge.Through = disk.Enter;
        return disk;
    }

    private static async Task AssertNamesDiskAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        var text = WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync()).Replace("\\u0027", "'");
        Assert.True(
            response.StatusCode == HttpStatusCode.ServiceUnavailable && text.Contains(Outage.DiskFull.Cause),
            $"{response.RequestMessage!.RequestUri} gave {response.StatusCode}: {text}"
        );
    }

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]* value=\"([^\"]+)\"")]
    private static partial Regex FormToken();
}
