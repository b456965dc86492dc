using Judge.Core;
using Judge.Tests;
using Judge.Worker.Running;

namespace Judge.Launcher.Tests;

public sealed class ResourceTests : GuardTests
{
    private static readonly Limits Small = Compiler.DefaultLimits with
    {
        Memory = ByteSize.FromMegabytes(48).Bytes,
        Scratch = ByteSize.FromMegabytes(8).Bytes,
        Tasks = 16,
    };

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Threads_and_open_files_are_limited(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        Assert.Equal("63", await sandbox.TryAsync(Role.Solution, "threads", "300"));
        Assert.Equal("125", await sandbox.TryAsync(Role.Solution, "descriptors", "300"));
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Compilers_processes_and_files_are_limited(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host, Small);

        Assert.Equal("15", await sandbox.TryAsync(Role.Compiler, "processes", "40"));
        if (sandbox.HasNamespaces)
        {
            Assert.Equal("7", await sandbox.TryAsync(Role.Compiler, "store", "40"));
            Assert.InRange(int.Parse(await sandbox.TryAsync(Role.Compiler, "files", "10000")), 8000, 8192);
        }
        else
        {
            // A plain folder cannot refuse a write, so the run is stopped.
            Assert.Contains(
                "larger than 8 MB",
                await sandbox.TryAsync(Role.Compiler, "store", "40"),
                StringComparison.Ordinal
            );
            Assert.Contains(
                "larger than 8 MB",
                await sandbox.TryAsync(Role.Compiler, "files", "10000"),
                StringComparison.Ordinal
            );
            Assert.Contains(
                "larger than 8 MB",
                await sandbox.TryAsync(Role.Compiler, "unlinked", "12"),
                StringComparison.Ordinal
            );
        }
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Memory_hidden_in_scratch_files_page_tables_or_a_lone_thread_gets_MLE(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        (await sandbox.RunAsync("store", "64")).Expect(Verdict.MLE);
        (await sandbox.RunAsync("tables", "12000")).Expect(Verdict.MLE);
        (await sandbox.RunAsync("hide", "64")).Expect(Verdict.MLE);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Named_output_with_a_hole_past_the_limit_gets_OLE(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        var request = sandbox.Request("hole", "1024") with { OutputName = "big" };
        await using var session = await sandbox.Bench.Sandbox.StartAsync(await sandbox.BuildAsync(), default);

        Assert.Equal(Verdict.OLE, (await session.RunAsync(request, default)).Verdict);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Scratch_files_count_as_memory_whatever_becomes_of_their_names(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        foreach (var way in (string[])["unlinked", "replaced", "nameless", "reserved", "closed"])
        {
            var run = await sandbox.RunAsync(way, "48");

            Assert.True(run.Result.Verdict == Verdict.MLE || run.Output == "refused\n", $"{way}: {run}");
        }
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Shared_memory_and_memory_files_are_refused(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        Assert.Equal("", await sandbox.TryAsync(role, "memories"));
        Assert.Equal("anonymous\nmemory file\nSystem V\nPOSIX", await sandbox.TryOutsideAsync("memories"));
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Threads_of_one_run_take_nothing_from_another_of_the_same_user(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        using var program = await sandbox.BuildAsync();
        var crowd = sandbox.Request("crowd", "60") with { TimeLimit = TimeSpan.FromMinutes(10) };
        using var cancel = new CancellationTokenSource();
        await using var session = await sandbox.Bench.Sandbox.StartAsync(program, default);
        var run = session.RunAsync(crowd, cancel.Token);
        await Wait.UntilAsync(() =>
            run.IsCompleted
            || (sandbox.RunningProbes() is [var probe] && Directory.GetDirectories(probe + "/task").Length == 61)
        );

        Assert.Equal("63", await sandbox.TryAsync(Role.Solution, "threads", "300"));
        Assert.Equal("300", await sandbox.TryAsync(Role.Solution, "turns", "300"));
        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Memory_of_a_compilers_children_adds_up(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host, Small);

        var compilation = await sandbox.CompileAsync($"{sandbox.Probe} children 20");

        Assert.Null(compilation.Program);
        Assert.Contains("more than 48 MB of memory", compilation.Log, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Compiler_that_never_ends_gets_CE_with_a_bounded_log(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(
            host,
            Small with
            {
                Cpu = TimeSpan.FromSeconds(0.2),
                Idle = TimeSpan.FromSeconds(0.3),
            }
        );

        var busy = await sandbox.CompileAsync($"(while :; do echo {new string('e', 2000)}; done) & wait");
        var asleep = await sandbox.CompileAsync($"{sandbox.Probe} linger");

        Assert.Equal((null, null), (busy.Program, asleep.Program));
        Assert.Contains("0.2 s of CPU time", busy.Log, StringComparison.Ordinal);
        Assert.InRange(busy.Log.Length, 32 * 1024, 33 * 1024);
        Assert.Contains("waited for input", asleep.Log, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Sparse_and_linked_files_from_a_compiler_do_not_fill_the_hosts_disk(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host, Small);

        var compilation = await sandbox.CompileAsync("truncate -s 6M out/main && ln out/main out/twin");

        Assert.Null(compilation.Program);
        Assert.Contains("larger than 8 MB", compilation.Log, StringComparison.Ordinal);
    }
}
