using Judge.Core;
using Judge.Worker.Running;

namespace Judge.Launcher.Tests;

public sealed class StatusTests : GuardTests
{
    // The kernel lets a user who has no mapping in a user namespace create no further ones.
    private const string DenyNamespaces = "unshare --user";

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Host_has_the_layers_that_its_setting_allows(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        string[] leftOut =
            host == Host.UserWithBoth ? []
            : sandbox.HasNamespaces ? ["landlock"]
            : ["namespaces"];

        var status = await sandbox.Bench.Sandbox.ProbeAsync(default);

        Assert.Equal(
            ["launcher", "kernel", "seccomp", "namespaces", "landlock"],
            status.Layers.Select(layer => layer.Name)
        );
        Assert.Equal(leftOut, Lacking(status).Select(layer => layer.Name));
        Assert.All(Lacking(status), layer =>
            Assert.StartsWith("JUDGE_SANDBOX is", layer.Cure, StringComparison.Ordinal)
        );
        Assert.True(status.Usable);
    }

    [Theory]
    [InlineData(true, "namespaces", "Cannot create namespaces.*sysctl")]
    [InlineData(false, "landlock", "Cannot use Landlock.*Linux 6.2")]
    public async Task Host_that_lacks_one_layer_falls_back_on_the_other(bool landlock, string lacking, string cure)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(Host.UserWithBoth);
        var (bench, answer) = (sandbox.Bench, sandbox.Bench.Write("answer", "42"));
        bench.Sandbox = ProbeSandbox.SandboxOn(
            bench,
            Under(bench, landlock ? DenyNamespaces : $"{sandbox.Probe} without-landlock"),
            setting: null
        );

        Assert.Equal("refused", await sandbox.TryAsync(Role.Solution, "read", answer));
        var status = await bench.Sandbox.ProbeAsync(default);

        Assert.True(status.Usable);
        Assert.Equal(lacking, Assert.Single(Lacking(status)).Name);
        Assert.Matches(cure, Lacking(status)[0].Cure);
    }

    [Fact]
    public async Task Host_with_neither_layer_is_told_what_to_change_and_runs_no_code()
    {
        using var sandbox = await ProbeSandbox.OpenAsync(Host.UserWithBoth);

        var (lacking, fault) = await RefusalAsync(
            sandbox.Bench,
            Under(sandbox.Bench, $"{DenyNamespaces} {sandbox.Probe} without-landlock"),
            setting: null
        );

        Assert.Equal(["namespaces", "landlock"], lacking.Select(layer => layer.Name));
        Assert.Matches("Cannot create namespaces.*sysctl.*Cannot use Landlock.*lsm=", fault);
    }

    [Theory]
    [InlineData("namespaces", "Cannot create namespaces")]
    [InlineData("none", "JUDGE_SANDBOX is 'none'")]
    public async Task Setting_is_never_overruled(string setting, string reason)
    {
        using var bench = new Workbench();

        Assert.Contains(
            reason,
            (await RefusalAsync(bench, Under(bench, DenyNamespaces), setting)).Fault,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Missing_launcher_is_named_and_runs_no_code()
    {
        using var bench = new Workbench();

        Assert.Contains(
            bench.PathOf("absent"),
            (await RefusalAsync(bench, bench.PathOf("absent"), setting: null)).Lacking[0].Cure,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Host_with_no_cgroups_and_no_root_judges()
    {
        // In a mount namespace of the test's own, an empty folder covers /sys, and an inner user namespace takes root
        // away.
        using var bench = new Workbench();
        const string Bare =
            "unshare --user --map-root-user --mount sh -c 'mount -t tmpfs none /sys && exec unshare --user "
            + "--map-user=1000 --map-group=1000 \"$@\"' sh";

        foreach (var setting in (string[])["namespaces", "landlock"])
        {
            bench.Sandbox = ProbeSandbox.SandboxOn(bench, Under(bench, Bare), setting);

            Assert.Equal("42", await bench.OutputOfAsync("python", "print(input())", "42"));
        }
    }

    private static List<SandboxLayer> Lacking(SandboxStatus status) =>
        [.. status.Layers.Where(layer => !layer.Present)];

    private static string Under(Workbench bench, string command)
    {
        var start = bench.Write("start-under", $"#!/bin/sh\nexec {command} '{Sandbox.DefaultLauncher}' \"$@\"\n");
        File.SetUnixFileMode(start, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        return start;
    }

    private static async Task<(List<SandboxLayer> Lacking, string Fault)> RefusalAsync(
        Workbench bench,
        string launcher,
        string? setting
    )
    {
        bench.Sandbox = ProbeSandbox.SandboxOn(bench, launcher, setting);
        var status = await bench.Sandbox.ProbeAsync(default);

        Assert.False(status.Usable);
        return (
            Lacking(status),
            (await Assert.ThrowsAsync<JudgeFaultException>(() => bench.CompileAsync("c", "int main() {}"))).Message
        );
    }
}
