using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Judge.Cli.Tests.Backups;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Cli.Tests.Faults;

/// <summary>
/// Sends submissions with known results while it kills the judge's processes, and then accounts for every one.
/// </summary>
/// <param name="database">PostgreSQL, which adds a worker process, or null for SQLite.</param>
internal sealed class Drill(int seed, string? database, Action<string> say) : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(8);

    private readonly ProcessSite judge = new("c", "csharp");
    private readonly Random random = new(seed);
    private readonly int mark = Random.Shared.Next(1 << 20, 1 << 30);
    private readonly ConcurrentDictionary<long, Entry> acknowledged = [];
    private Daemon server = null!;
    private Daemon? worker;

    private enum Victim
    {
        Launcher,
        WarmCompiler,
        Server,
        Worker,
    }

    private string WorkerData => judge.Folder["worker"];

    public async Task RunAsync(int submissions, int kills)
    {
        var clock = Stopwatch.StartNew();
        List<Entry> entries = [.. Enumerable.Range(0, submissions).Select(NewEntry)];
        Victim[] victims = [.. Enumerable.Range(0, kills).Select(kill => (Victim)(kill % (database is null ? 3 : 4)))];
        random.Shuffle(victims);
        await StartAsync();
        foreach (var (round, victim) in victims.Index())
        {
            var sending = SendAsync(entries[(round * submissions / kills)..((round + 1) * submissions / kills)]);
            await Task.Delay(random.Next(1000));
            await KillAsync(victim);
            await sending;
        }

        await AccountAsync();
        await StopAsync();
        var killed = victims
            .CountBy(victim => victim)
            .OrderBy(count => count.Key)
            .Select(count => $"{count.Key} {count.Value}");
        say(
            $"Drill {seed} on {(database is null ? "SQLite" : "PostgreSQL")} passed in "
                + $"{clock.Elapsed.TotalSeconds:0} s. Kills: {string.Join(", ", killed)}. "
                + "No process or scratch file is left."
        );
    }

    public ValueTask DisposeAsync() => judge.DisposeAsync();

    private static bool IsWarm(int id) => ProcessTree.CommandOf(id).Contains(" --stay-warm", StringComparison.Ordinal);

    private static bool TryKill(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            process.Kill();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    /// <summary>
    /// Builds a submission. Each has its own number, and most fail on a test of their own, so that a mix-up of two
    /// results is noticed.
    /// </summary>
    private Entry NewEntry(int number)
    {
        var (failing, isC, kind) = (
            ProcessSite.FirstTest + random.Next(ProcessSite.Tests),
            random.Next(3) > 0,
            random.Next(8)
        );
        var (verdict, then) = kind switch
        {
            0 => (Verdict.CE, "oops"),
            1 => (Verdict.RTE, "return 3;"),
            2 or 3 or 4 => (Verdict.WA, "n++;"),
            _ => (Verdict.AC, "{ }"),
        };

        // The pause makes a kill likelier to fall within a run.
        var source = isC
            ? $"#include <stdio.h>\n#include <unistd.h>\nint main() {{ int n; scanf(\"%d\", &n); usleep(20000); "
                + $"if (n == {failing}) {then} printf(\"%d\\n\", n); }}"
            : "var n = int.Parse(System.Console.ReadLine()); "
                + $"if (n == {failing}) {then} System.Console.WriteLine(n); return 0;";
        return new Entry(isC ? "c" : "csharp", $"{source} // {number}\n", verdict, failing);
    }

    private async Task StartAsync()
    {
        judge.Through = ProcessTree.Marking(mark);
        if (database is not null)
        {
            judge.Variables["JUDGE_DATABASE"] = database;
        }

        await judge.InstallAsync();
        server = await judge.ServeAsync(workers: database is null ? 2 : 1);
        worker = database is null ? null : await StartWorkerAsync();
        await SiteServices.UntilAsync(async () =>
            (await judge.GetAsync("/metrics")).Body.Contains("\njudge_workers 2\n", StringComparison.Ordinal)
        );
        Assert.Contains(server.Id, ProcessTree.Marked(mark));
    }

    private Task<Daemon> StartWorkerAsync() =>
        judge.StartAsync("worker", "--site", judge.Url, "--workers", "1", "--data", WorkerData);

    /// <summary>Sends submissions as a client would: one that was not acknowledged is sent again.</summary>
    private async Task SendAsync(List<Entry> entries)
    {
        foreach (var entry in entries)
        {
            await SiteServices.UntilAsync(async () =>
            {
                try
                {
                    using var response = await judge.SendAsync(entry.Source, entry.Language);
                    Assert.True(
                        response.StatusCode == HttpStatusCode.Accepted,
                        await response.Content.ReadAsStringAsync()
                    );
                    Assert.True(
                        acknowledged.TryAdd(
                            (long)(await response.Content.ReadFromJsonAsync<JsonNode>())!["id"]!,
                            entry
                        ),
                        "An id was given twice."
                    );
                    return true;
                }
                catch (HttpRequestException)
                {
                    return false;
                }
            });
            await Task.Delay(50);
        }
    }

    private async Task KillAsync(Victim victim)
    {
        if (victim == Victim.Server)
        {
            await server.SignalAsync("KILL");
            server = await judge.ServeAsync(workers: database is null ? 2 : 1);
            return;
        }

        if (victim == Victim.Worker)
        {
            await worker!.SignalAsync("KILL");
            worker = await StartWorkerAsync();
            return;
        }

        // No such process may exist right now. Wait for one, and send another submission now and then to make one
        // start.
        var (waiting, lures) = (Stopwatch.StartNew(), 0);
        while (!Find(victim).Any(TryKill))
        {
            Assert.True(waiting.Elapsed < Patience, $"No {victim} was found to kill.");
            if (waiting.Elapsed > TimeSpan.FromSeconds(3 << lures))
            {
                await SendAsync([
                    new Entry(
                        "csharp",
                        $"System.Console.WriteLine(System.Console.ReadLine()); // lure {lures++}\n",
                        Verdict.AC,
                        0
                    ),
                ]);
            }

            await Task.Delay(20);
        }
    }

    /// <summary>Finds processes to kill, only among the descendants of those that the drill started.</summary>
    private IEnumerable<int> Find(Victim victim)
    {
        var launchers = new[] { worker, server }
            .OfType<Daemon>()
            .SelectMany(daemon => ProcessTree.ChildrenOf(daemon.Id))
            .Where(id => ProcessTree.CommandOf(id).Contains("judge-sandbox", StringComparison.Ordinal));
        return victim == Victim.WarmCompiler
            ? launchers.SelectMany(ProcessTree.DescendantsOf).Where(IsWarm)
            : launchers.Where(id => !ProcessTree.DescendantsOf(id).Exists(IsWarm));
    }

    private async Task AccountAsync()
    {
        await using var site = SiteServices.Open(judge.Data, database);
        var (open, still) = (int.MaxValue, Stopwatch.StartNew());
        while (open > 0)
        {
            await Task.Delay(500);
            var now = await site.Db.Submissions.CountAsync(row =>
                row.Judging!.Status != JobStatus.Done || row.Judging.Verdict == Verdict.JE
            );
            (open, still) = (now, now < open ? Stopwatch.StartNew() : still);
            Assert.True(
                still.Elapsed < Patience,
                $"{open} submissions have no result. The log:\n{string.Join("\n", judge.Log.TakeLast(30))}"
            );
        }

        var judgings = (await site.Db.Judgings.Include(row => row.Tests).ToListAsync()).ToLookup(row =>
            row.SubmissionId
        );
        var stored = await site
            .Db.Submissions.Select(row => new
            {
                row.Id,
                row.JudgingId,
                row.Source.Text,
            })
            .ToDictionaryAsync(row => row.Id);
        foreach (var (id, entry) in acknowledged)
        {
            var result = Assert.Single(judgings[id], judging => judging.Verdict != Verdict.JE);
            Assert.Equal((entry.Source, result.Id), (stored[id].Text, stored[id].JudgingId));
            Assert.Equal(
                $"{id}: {entry.Result}",
                $"{id}: {result.Verdict} {result.Score} "
                    + $"{string.Join(" ", result.Tests.OrderBy(test => test.Test).Select(test => test.Verdict))}"
            );
        }

        var all = judgings.SelectMany(history => history).ToList();
        say(
            $"{acknowledged.Count} acknowledged submissions have one right result each. "
                + $"{all.Count(judging => judging.Attempts > 1)} judgings were started more than once, "
                + $"and {all.Count(judging => judging.Verdict == Verdict.JE)} were JE for a while."
        );
    }

    private async Task StopAsync()
    {
        foreach (var daemon in new[] { worker, server }.OfType<Daemon>())
        {
            await daemon.StopAsync();
        }

        for (var waiting = Stopwatch.StartNew(); ProcessTree.Marked(mark) is [_, ..] left; await Task.Delay(100))
        {
            Assert.True(
                waiting.Elapsed < TimeSpan.FromMinutes(1),
                $"Still running: {string.Join(", ", left.Select(id => $"{id} {ProcessTree.CommandOf(id)}"))}"
            );
        }

        string[] scratch = [Path.Join(judge.Data, "scratch"), Path.Join(WorkerData, "scratch"), judge.Temporary];
        var entries = scratch
            .Where(Directory.Exists)
            .SelectMany(Directory.GetFileSystemEntries)
            .Select(path => Path.GetFileName(path));
        Assert.Equal([], entries.Where(name => name != "sweep"));
    }

    /// <param name="Failing">The test on which the verdict is given.</param>
    private sealed record Entry(string Language, string Source, Verdict Verdict, int Failing)
    {
        /// <summary>The verdict, the score, and each test's verdict.</summary>
        public string Result =>
            Verdict == Verdict.CE
                ? "CE 0 "
                : $"{Verdict} {(Verdict == Verdict.AC ? 100 : 100 - (100 / ProcessSite.Tests))} "
                    + $"{string.Join(" ", Enumerable.Range(ProcessSite.FirstTest, ProcessSite.Tests).Select(test => test == Failing ? Verdict : Verdict.AC))}";
    }
}
