using System.Net;
using System.Net.Sockets;

namespace Judge.Launcher.Tests;

public sealed class IsolationTests : GuardTests
{
    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Network_is_out_of_reach(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var port = $"{((IPEndPoint)listener.LocalEndpoint).Port}";

        Assert.Equal("refused", await sandbox.TryAsync(role, "connect", port));
        Assert.False(listener.Pending());
        Assert.Equal("allowed", await sandbox.TryOutsideAsync("connect", port));
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Socket_of_the_host_cannot_be_reached_from_a_socket_pair(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        using var listener = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        listener.Bind(new UnixDomainSocketEndPoint(sandbox.Bench.PathOf("socket")));

        Assert.Equal("refused", await sandbox.TryAsync(role, "send", sandbox.Bench.PathOf("socket")));
        Assert.Equal(0, listener.Available);
        Assert.Equal("allowed", await sandbox.TryOutsideAsync("send", sandbox.Bench.PathOf("socket")));
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Other_processes_can_be_neither_seen_nor_signalled(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        await using var session = await sandbox.Bench.Sandbox.StartAsync(await sandbox.BuildAsync(), default);
        var (_, process) = await sandbox.LingerAsync(session);
        var neighbour = Path.GetFileName(process);

        Assert.Equal("", await sandbox.TryAsync(role, "reach", neighbour));
        Assert.Equal(
            "kill group tkill tgkill affinity owner cmdline status",
            (await sandbox.TryOutsideAsync("reach", neighbour)).Replace('\n', ' ')[..53]
        );
        Assert.Equal(
            sandbox.HasNamespaces ? "2\nself\nthread-self" : "",
            await sandbox.TryAsync(role, "list", "/proc")
        );
        Assert.Matches(
            $"^parent {(sandbox.HasNamespaces ? "1" : "[0-9]+")}, leads its group 1, signals itself 1$",
            await sandbox.TryAsync(role, "identity")
        );
        Assert.Equal("allowed", await sandbox.TryAsync(role, "read", "/proc/self/maps"));
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Environment_and_locale_are_the_same_on_every_host(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        // Without namespaces the scratch folder has another path, which is translated back only on stderr.
        var printed =
            role == Role.Compiler
                ? await sandbox.TryAsync(role, "environment")
                : (await sandbox.RunAsync("environment")).Result.Stderr.Trim();
        var variables = printed.Split('\n').Except(["PWD=/scratch", "SHLVL=0"]).Order(StringComparer.Ordinal);

        Assert.Equal(
            ["HOME=/scratch", "LANG=C.UTF-8", "ONLINE_JUDGE=1", "PATH=/usr/bin:/bin", "TMPDIR=/scratch", "TZ=UTC"],
            variables
        );
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Dangerous_system_calls_never_reach_the_kernel(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        // The probe also tries read, to show that it can tell the difference.
        Assert.Equal("read", await sandbox.TryAsync(role, "calls"));
        foreach (var attempt in (string[])["foreign", "userns", "shared", "zero", "pipe", "lease"])
        {
            Assert.Equal($"{attempt} refused", $"{attempt} {await sandbox.TryAsync(role, attempt)}");
        }
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Only_a_compiler_may_start_processes(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        Assert.Equal(role == Role.Compiler ? "allowed" : "refused", await sandbox.TryAsync(role, "fork"));
        Assert.Equal(
            role == Role.Compiler ? "clone-process clone-memory clone-files packets sendto recvfrom setpgid" : "",
            (await sandbox.TryAsync(role, "compilers-calls")).ReplaceLineEndings(" ")
        );
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Program_has_no_privilege_and_ends_when_cancelled(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        using var cancel = new CancellationTokenSource();
        await using var session = await sandbox.Bench.Sandbox.StartAsync(await sandbox.BuildAsync(), default);
        var (run, process) = await sandbox.LingerAsync(session, cancel.Token);

        var status = await File.ReadAllTextAsync($"{process}/status");
        var shared = ((string[])["user", "mnt", "pid", "net", "ipc", "uts"])
            .Where(name =>
                new FileInfo($"{process}/ns/{name}").LinkTarget == new FileInfo($"/proc/self/ns/{name}").LinkTarget
            )
            .ToList();
        await cancel.CancelAsync();

        // Cancelling closes the launcher's stdin, just as the worker's death would.
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.Empty(sandbox.RunningProbes());
        Assert.Equal(sandbox.HasNamespaces ? 0 : 6, shared.Count);
        Assert.DoesNotMatch(@"\n(Uid|Gid|Groups):.*\b0\b", status);

        // The probe is in a folder that is closed to 'nobody'. Without a mount namespace, reaching it takes
        // CAP_DAC_OVERRIDE.
        var capabilities = host == Host.RootWithLandlock ? "0+2" : "0+";
        Assert.Matches($@"CapPrm:\s+{capabilities}\nCapEff:\s+{capabilities}\n", status);
        Assert.Matches(@"NoNewPrivs:\s+1\nSeccomp:\s+2\n", status);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Program_that_needs_no_closed_folder_has_no_capability(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        var status = await sandbox.Bench.OutputOfAsync("python", "print(open('/proc/self/status').read())");

        Assert.Matches(@"CapPrm:\s+0+\nCapEff:\s+0+\n", status);
    }
}
