using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Judge.App;
using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Cli.Tests;

public sealed class ScaleOutTests : IDisposable
{
    /// <summary>A solution that takes four seconds and no CPU time, which leaves time to stop its worker.</summary>
    private const string SlowEcho =
        "#include <stdio.h>\n#include <unistd.h>\n"
        + "int main() { int n; scanf(\"%d\", &n); sleep(1); printf(\"%d\\n\", n); }";

    private readonly Shell shell = new();
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(10));

    public void Dispose()
    {
        shell.Dispose();
        patience.Dispose();
    }

    [Theory]
    [InlineData("--site takes the address", "worker")]
    [InlineData("--site takes the address", "worker", "--site", "judge.example.org")]
    [InlineData("needs the site's PostgreSQL database", "worker", "--site", "http://127.0.0.1:1")]
    [InlineData("no worker key 7", "worker", "revoke", "7")]
    public async Task A_worker_that_cannot_join_says_why(string words, params string[] arguments)
    {
        var result = await shell.RunAsync(arguments);
        Assert.Equal(2, result.Status);
        Assert.Contains(words, result.Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Two_sites_and_two_workers_judge_each_submission_once_though_a_worker_freezes_and_dies()
    {
        await using var postgres = await Postgres.NewDatabaseAsync();
        string[] database = ["--database", postgres.ConnectionString];
        await using var db = JudgeDatabase.For(new DataFolder(shell.Data), postgres.ConnectionString).Open();
        using var site = Start("data", ["c"], ["serve", "--urls", "http://127.0.0.1:0", "--workers", "0", .. database]);
        using var otherSite = Start(
            "data",
            ["c"],
            ["serve", "--urls", "http://127.0.0.1:0", "--workers", "0", .. database]
        );
        var (url, otherUrl) = (
            (await site.Started).GetProperty("urls")[0].GetString()!,
            (await otherSite.Started).GetProperty("urls")[0].GetString()!
        );
        using var frail = Start("frail", ["c"], ["worker", "--workers", "1", "--site", url, .. database]);
        foreach (var file in Enumerable.Range(1, 4).SelectMany(number => new[] { $"{number}.in", $"{number}.out" }))
        {
            shell.Folder.Write($"echo/{file}", $"{file[0]}\n");
        }

        Assert.Equal(0, (await shell.RunAsync(["import", shell.Folder["echo"], "--publish", .. database])).Status);
        await shell.RunWithInputAsync("long enough\n", ["user", "add", "ana", "--password-stdin", .. database]);
        using var api = new HttpClient
        {
            DefaultRequestHeaders =
            {
                Authorization = new("Bearer", (await shell.RunAsync(["user", "token", "ana", .. database])).Out.Trim()),
            },
        };
        await frail.Started;

        // A worker freezes in a submission, another finishes it, and the first one's late result is dropped.
        var frozen = await SubmitAsync(api, url, "c", SlowEcho);
        var claimed = await AwaitAsync(db, frozen, JobStatus.Running);
        await frail.SignalAsync("STOP");
        using var sound = Start(
            "sound",
            ["c", "python"],
            ["worker", "--workers", "1", "--site", otherUrl, .. database]
        );
        var soundKey = (await sound.Started).GetProperty("key").GetInt32();
        await db.Database.ExecuteSqlAsync($"UPDATE nodes SET expires = now() WHERE id = {claimed.WorkerId}");
        var result = await AwaitAsync(db, frozen, JobStatus.Done);
        Assert.Equal((Verdict.AC, 2, 4), (result.Verdict, result.Attempts, result.Tests.Count));
        await frail.SignalAsync("CONT");
        await UntilAsync(() => Task.FromResult(frail.Log.Contains("its result is dropped")));
        Assert.Equivalent(result, await AwaitAsync(db, frozen, JobStatus.Done));

        // The sites have no Python. They offer it because a worker does, and get the output that it keeps.
        var wrong = await AwaitAsync(
            db,
            await SubmitAsync(api, otherUrl, "python", "print('from afar')"),
            JobStatus.Done
        );
        Assert.Equal((Verdict.WA, 1, result.WorkerId), (wrong.Verdict, wrong.Attempts, wrong.WorkerId));
        Assert.Equal(
            "from afar\n",
            await File.ReadAllTextAsync(
                Directory
                    .GetFiles(Path.Join(shell.Data, "blobs"), wrong.Tests[0].Output!, SearchOption.AllDirectories)
                    .Single()
            )
        );

        await CompleteDraftAsync(postgres.ConnectionString);

        // Both workers survive a database outage. Then one is killed during a judging, and its lease expires.
        await postgres.CutOffAsync();
        await postgres.LetInAsync();
        await UntilAsync(async () =>
            (await api.GetAsync($"{url}/api/v1/submissions/{frozen}")).IsSuccessStatusCode && await AnswersAsync(db)
        );
        long[] ids =
        [
            await SubmitAsync(api, url, "c", SlowEcho),
            await SubmitAsync(api, url, "c", SlowEcho),
            await SubmitAsync(api, url, "c", SlowEcho),
        ];
        await UntilAsync(() =>
            db.Judgings.AnyAsync(row =>
                row.WorkerId == claimed.WorkerId && row.Status == JobStatus.Running && row.Claim != null
            )
        );
        await frail.SignalAsync("KILL");
        await UntilAsync(() => db.Judgings.AllAsync(row => row.Status == JobStatus.Done));
        var results = await db
            .Judgings.AsNoTracking()
            .Where(row => ids.Contains(row.SubmissionId))
            .Select(row => new
            {
                row.Verdict,
                row.Attempts,
                Tests = row.Tests.Count,
            })
            .ToListAsync();
        Assert.Equal(
            [(Verdict.AC, 1, 4), (Verdict.AC, 1, 4), (Verdict.AC, 2, 4)],
            results.Select(row => (row.Verdict!.Value, row.Attempts, row.Tests)).Order()
        );

        var keys = (await shell.RunAsync(["worker", "list", "--json", .. database])).Json.GetProperty("keys");
        Assert.Equal(["stopped", "running"], keys.EnumerateArray().Select(key => key.GetProperty("state").GetString()));
        Assert.Equal(0, (await shell.RunAsync(["worker", "revoke", $"{soundKey}", .. database])).Status);
        Assert.Equal(2, await sound.EndAsync(patience.Token));
        Assert.Contains("key was revoked", sound.Log);
    }

    private static async Task<bool> AnswersAsync(JudgeDb db) =>
        await Record.ExceptionAsync(() => db.Users.AnyAsync()) is null;

    private static async Task<long> SubmitAsync(HttpClient api, string site, string language, string source)
    {
        using var response = await api.PostAsJsonAsync(
            $"{site}/api/v1/submissions",
            new
            {
                problem = "echo",
                language,
                source,
            }
        );
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("id").GetInt64();
    }

    /// <summary>
    /// The worker that has the generator's language makes a test and its answer, and the site gets both.
    /// </summary>
    private async Task CompleteDraftAsync(string database)
    {
        await using var services = new ServiceCollection()
            .AddJudgeApp(new DataFolder(shell.Data), database)
            .BuildServiceProvider();
        var (draftEditor, blobs) = (
            services.GetRequiredService<DraftEditor>(),
            services.GetRequiredService<BlobStore>()
        );
        var draft = (await draftEditor.FindAsync("echo"))!;
        await draftEditor.EditAsync(new EditOrigin(draft.Problem.Id, draft.Version, AuthorId: 1), problem =>
            problem with
            {
                Generators =
                [
                    new JuryProgram(
                        "make",
                        "python",
                        [new ProgramFile("make.py", blobs.Add("print('0077')"u8.ToArray()))]
                    ),
                ],
                JurySolutions =
                [
                    new JurySolution("echo.py", "python", "print(int(input()))", new Expectation(Verdict.AC)),
                ],
                Tests = [.. problem.Tests, new TestCase("made", "", "") { Generation = new Generation("make", []) }],
            }
        );
        await UntilAsync(async () => !(draft = (await draftEditor.FindAsync("echo"))!).IsBusy);
        Assert.Null(draft.Job(DraftJobKind.Completion)!.Fault);
        var made = draft.Definition.Tests[^1];
        Assert.Equal(
            ("0077\n", "77\n"),
            (
                await File.ReadAllTextAsync(blobs.PathOf(made.Input)),
                await File.ReadAllTextAsync(blobs.PathOf(made.Answer))
            )
        );
    }

    private async Task<Judging> AwaitAsync(JudgeDb db, long submission, JobStatus status)
    {
        var wanted = db
            .Judgings.AsNoTracking()
            .Where(row => row.SubmissionId == submission && row.Status >= status && row.Claim != null);
        await UntilAsync(() => wanted.AnyAsync());
        return await wanted.Include(row => row.Tests).SingleAsync();
    }

    private async Task UntilAsync(Func<Task<bool>> holds)
    {
        while (!await holds())
        {
            await Task.Delay(100, patience.Token);
        }
    }

    /// <summary>
    /// Starts a process that has only these languages and no built-in problems, as if it were on another machine.
    /// </summary>
    private JudgeProcess Start(string data, string[] languages, string[] arguments)
    {
        var content = Path.GetDirectoryName(shell.Folder.Write($"{Guid.NewGuid():N}/problems.yaml", "problems: []\n"))!;
        var entries = Regex.Split(
            File.ReadAllText(Path.Join(AppContext.BaseDirectory, "languages.yaml")),
            @"^(?=\w+:)",
            RegexOptions.Multiline
        );
        File.WriteAllText(
            Path.Join(content, "languages.yaml"),
            string.Concat(entries.Where(entry => languages.Contains(entry.Split(':')[0]))),
            Encoding.UTF8
        );
        return new JudgeProcess(content, [.. arguments, "--data", shell.Folder[data]]);
    }
}
