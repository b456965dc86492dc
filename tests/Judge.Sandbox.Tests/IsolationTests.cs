using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Judge.Core;
using Judge.Worker.Running;

namespace Judge.Launcher.Tests;

public sealed class IsolationTests : GuardTests
{
    [Theory]
    [MemberData(nameof(AccountsAndRoles))]
    public async Task Network_is_out_of_reach(Account account, Role role)
    {
        using var cell = await Cell.OpenAsync(account);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var port = $"{((IPEndPoint)listener.LocalEndpoint).Port}";

        Assert.Equal("refused", await cell.TryAsync(role, "connect", port));
        Assert.False(listener.Pending());
        Assert.Equal("allowed", await cell.TryOutsideAsync("connect", port));
    }

    [Theory]
    [MemberData(nameof(AccountsAndRoles))]
    public async Task Other_processes_can_be_neither_seen_nor_signalled(Account account, Role role)
    {
        using var cell = await Cell.OpenAsync(account);
        await using var session = await cell.Bench.Sandbox.StartAsync(await cell.BuildAsync(), default);
        var (_, process) = await LingerAsync(cell, session, default);
        var neighbour = Path.GetFileName(process);

        Assert.Equal("refused", await cell.TryAsync(role, "signal", neighbour));
        Assert.Equal("allowed", await cell.TryOutsideAsync("signal", neighbour));
        Assert.Equal("2\nself\nthread-self", await cell.TryAsync(role, "list", "/proc"));
        Assert.Equal("parent 1, leads its group 1", await cell.TryAsync(role, "identity"));
    }

    [Theory]
    [MemberData(nameof(AccountsAndRoles))]
    public async Task Environment_and_locale_are_the_same_on_every_host(Account account, Role role)
    {
        using var cell = await Cell.OpenAsync(account);

        var variables = (await cell.TryAsync(role, "environment")).Split('\n').Except(["PWD=/scratch", "SHLVL=0"]).Order(StringComparer.Ordinal);

        Assert.Equal(["HOME=/scratch", "LANG=C.UTF-8", "ONLINE_JUDGE=1", "PATH=/usr/bin:/bin", "TMPDIR=/scratch", "TZ=UTC"], variables);
    }

    [Theory]
    [MemberData(nameof(AccountsAndRoles))]
    public async Task Dangerous_system_calls_never_reach_the_kernel(Account account, Role role)
    {
        using var cell = await Cell.OpenAsync(account);

        // The probe also tries read, to show that it can tell the difference.
        Assert.Equal("read", await cell.TryAsync(role, "calls"));
        foreach (var attempt in (string[])["foreign", "userns", "shared", "pipe", "lease"])
        {
            Assert.Equal($"{attempt} refused", $"{attempt} {await cell.TryAsync(role, attempt)}");
        }
    }

    [Theory]
    [MemberData(nameof(AccountsAndRoles))]
    public async Task Only_a_compiler_may_start_processes(Account account, Role role)
    {
        using var cell = await Cell.OpenAsync(account);

        Assert.Equal(role == Role.Compiler ? "allowed" : "refused", await cell.TryAsync(role, "fork"));
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Program_has_no_privilege_and_namespaces_of_its_own_and_ends_when_cancelled(Account account)
    {
        using var cell = await Cell.OpenAsync(account);
        using var cancel = new CancellationTokenSource();
        await using var session = await cell.Bench.Sandbox.StartAsync(await cell.BuildAsync(), default);
        var (run, process) = await LingerAsync(cell, session, cancel.Token);

        var status = await File.ReadAllTextAsync($"{process}/status");
        var shared = ((string[])["user", "mnt", "pid", "net", "ipc", "uts"])
            .Where(name => new FileInfo($"{process}/ns/{name}").LinkTarget == new FileInfo($"/proc/self/ns/{name}").LinkTarget).ToList();
        await cancel.CancelAsync();

        // Cancelling closes the launcher's stdin, just as the worker's death would.
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.Empty(cell.RunningProbes());
        Assert.Empty(shared);
        Assert.DoesNotMatch(@"\n(Uid|Gid|Groups):.*\b0\b", status);
        Assert.Matches(@"CapPrm:\s+0+\nCapEff:\s+0+\n", status);
        Assert.Matches(@"NoNewPrivs:\s+1\nSeccomp:\s+2\n", status);
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Program_dies_with_the_launcher_and_that_is_a_fault_of_the_judge(Account account)
    {
        using var cell = await Cell.OpenAsync(account);
        await using var session = await cell.Bench.Sandbox.StartAsync(await cell.BuildAsync(), default);
        var (run, _) = await LingerAsync(cell, session, default);

        using var launcher = Process.GetProcessById(cell.LauncherId);
        launcher.Kill();

        await Assert.ThrowsAsync<JudgeFaultException>(() => run);
        await Workbench.UntilAsync(() => cell.RunningProbes() is []);
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Child_of_a_compiler_does_not_outlive_it(Account account)
    {
        using var cell = await Cell.OpenAsync(account);

        using var program = await cell.BuildAsync($"{cell.Probe} orphan");

        Assert.Empty(cell.RunningProbes());
    }

    private static async Task<(Task<RunResult> Run, string Process)> LingerAsync(Cell cell, RunSession session, CancellationToken cancellation)
    {
        var run = session.RunAsync(cell.Lingering, cancellation);
        await Workbench.UntilAsync(() => cell.RunningProbes() is [_]);
        return (run, cell.RunningProbes()[0]);
    }
}
