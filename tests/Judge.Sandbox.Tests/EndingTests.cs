using System.Diagnostics;
using Judge.Core;
using Judge.Tests;

namespace Judge.Launcher.Tests;

/// <summary>Nothing outlives a run, however it ends.</summary>
public sealed class EndingTests : GuardTests
{
    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Hosts))]
    public async Task Killing_any_process_above_a_program_is_a_fault_of_the_judge_and_leaves_nothing(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        using var program = await sandbox.BuildAsync();
        var request = sandbox.Lingering with { Arguments = ["again"] };

        // The victims are the init, the supervisor, the launcher, and then all three while the first two are stopped
        // and cannot clean up.
        foreach (
            var victims in (int[][])
                [
                    [1],
                    [2],
                    [3],
                    [2, 1, 3],
                ]
        )
        {
            await using var session = await sandbox.Bench.Sandbox.StartAsync(program, default);
            var run = session.RunAsync(request, default);
            await Wait.UntilAsync(() =>
                run.IsCompleted
                || (
                    sandbox.RunningProbes() is [var probe]
                    && Read(probe + "/cmdline").Contains("linger", StringComparison.Ordinal)
                )
            );
            var line = Ancestry(sandbox.RunningProbes()[0]);
            Assert.Equal(sandbox.LauncherId, line[^1]);
            var (processes, scratch) = (WithDescendants(sandbox.LauncherId), ScratchOf(line[0]));

            await SignalAsync("STOP", victims.Length > 1 ? [line[1], line[2]] : []);
            await SignalAsync("KILL", [.. victims.Select(victim => line[victim])]);

            await Assert.ThrowsAsync<JudgeFaultException>(() => run);
            await Wait.UntilAsync(() => !processes.Exists(IsAlive));
            Assert.True(sandbox.HasNamespaces || !Directory.Exists(Path.GetDirectoryName(scratch)), scratch);
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Hosts))]
    public async Task Killing_a_process_that_waits_for_the_next_test_never_gives_a_verdict(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        using var program = await sandbox.BuildAsync();
        var request = sandbox.Request("nothing");

        // The victims are the spawner, the next run's init, and that run's program process.
        for (var victim = 2; victim <= 4; victim++)
        {
            await using var session = await sandbox.Bench.Sandbox.StartAsync(program, default);
            await session.RunAsync(request, default);
            await session.RunAsync(request, default);
            List<int> processes = [];
            await Wait.UntilAsync(() =>
                (processes = WithDescendants(sandbox.LauncherId)).Count == 5
                && processes.TrueForAll(id => Read($"/proc/{id}/stat").Contains(") S ", StringComparison.Ordinal))
            );

            await SignalAsync("KILL", [processes[victim]]);
            await Wait.UntilAsync(() => HasExited(processes[victim]));

            await Assert.ThrowsAsync<JudgeFaultException>(() => session.RunAsync(request, default));
            await Wait.UntilAsync(() => !processes.Exists(IsAlive));
        }
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Children_of_a_compiler_die_with_it_and_with_a_killed_launcher(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        using var program = await sandbox.BuildAsync($"{sandbox.Probe} orphan");
        Assert.Empty(sandbox.RunningProbes());

        var compilation = sandbox.CompileAsync($"{sandbox.Probe} orphan; {sandbox.Probe} linger");
        await Wait.UntilAsync(() =>
            compilation.IsCompleted
            || sandbox
                .RunningProbes()
                .Exists(probe => Read(probe + "/cmdline").Contains("linger", StringComparison.Ordinal))
        );
        await SignalAsync("KILL", [sandbox.LauncherId]);

        await Assert.ThrowsAsync<JudgeFaultException>(() => compilation);
        await Wait.UntilAsync(() => sandbox.RunningProbes() is []);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Program_that_dies_of_SIGKILL_gets_RTE_only_if_it_does_so_every_time(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        Assert.Equal(3, (await sandbox.RunAsync("suicide")).Expect(Verdict.RTE).Starts);
        await Assert.ThrowsAsync<JudgeFaultException>(() => sandbox.CompileAsync($"exec {sandbox.Probe} suicide"));
    }

    [Theory]
    [MemberData(nameof(LandlockHosts))]
    public async Task Scratch_folder_is_removed_whatever_a_program_leaves_in_it(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        var answer = sandbox.Bench.Write("answer", "42");
        var (litter, where) = (
            sandbox.Request("litter", sandbox.Bench.Folder),
            sandbox.Request("link", "/proc/self/cwd")
        );
        string folder;

        await using (var session = await sandbox.Bench.Sandbox.StartAsync(await sandbox.BuildAsync(), default))
        {
            Assert.Equal(Verdict.MLE, (await session.RunAsync(litter, default)).Verdict);
            await session.RunAsync(where, default);
            folder = Path.GetDirectoryName(await File.ReadAllTextAsync(where.OutputPath))!;
            Assert.True(Directory.Exists(folder), folder);
        }

        Assert.False(Directory.Exists(folder), folder);
        Assert.Equal("42", await File.ReadAllTextAsync(answer));
    }

    private static async Task SignalAsync(string signal, int[] ids)
    {
        // Errors are ignored, because killing one process may already have killed a later one.
        using var kill = Process.Start(
            "/bin/sh",
            ["-c", $"for id in {string.Join(' ', ids)}; do kill -{signal} $id 2>/dev/null; done"]
        );
        await kill.WaitForExitAsync();
    }

    private static string ScratchOf(int id) => new FileInfo($"/proc/{id}/cwd").LinkTarget!;

    /// <summary>A program, its init, the supervisor and the launcher.</summary>
    private static List<int> Ancestry(string process)
    {
        List<int> line = [int.Parse(Path.GetFileName(process))];
        while (line.Count < 4)
        {
            line.Add(int.Parse(Read($"/proc/{line[^1]}/stat").Split(") ")[^1].Split(' ')[1]));
        }

        return line;
    }

    /// <summary>
    /// Lists a process and its living descendants. A parent comes before its children, and older children come first.
    /// </summary>
    private static List<int> WithDescendants(int id) =>
        IsAlive(id)
            ?
            [
                id,
                .. Read($"/proc/{id}/task/{id}/children")
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(int.Parse)
                    .SelectMany(WithDescendants),
            ]
            : [];

    private static bool IsAlive(int id) => Read($"/proc/{id}/cmdline") != "";

    /// <summary>
    /// A dying process loses its command line before its sockets close. Only as a zombie has it let go of everything.
    /// </summary>
    private static bool HasExited(int id) => Read($"/proc/{id}/stat").Split(") ")[^1] is "" or ['Z', ..];

    private static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (IOException)
        {
            return "";
        }
    }
}
