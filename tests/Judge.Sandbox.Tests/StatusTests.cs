using Judge.Core;
using Judge.Worker.Running;

namespace Judge.Launcher.Tests;

public sealed class StatusTests : GuardTests
{
    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Working_host_has_every_layer(Account account)
    {
        using var cell = await Cell.OpenAsync(account);

        var status = await cell.Bench.Sandbox.ProbeAsync(default);

        Assert.Equal(["launcher: ", "kernel: ", "seccomp: ", "namespaces: "], status.Layers.Select(layer => $"{layer.Name}: {layer.Cure}"));
        Assert.True(status.Usable);
    }

    [Fact]
    public async Task Host_that_forbids_namespaces_is_told_what_to_change_and_runs_no_code()
    {
        // The kernel lets a user who has no mapping in a user namespace create no further ones.
        using var bench = new Workbench();
        var start = bench.Write("start", $"#!/bin/sh\nexec unshare --user '{Sandbox.DefaultLauncher}'\n");
        File.SetUnixFileMode(start, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        var layer = await MissingLayerAsync(bench, start);

        Assert.Equal("namespaces", layer.Name);
        Assert.Matches("Cannot create namespaces.*sysctl", layer.Cure);
    }

    [Fact]
    public async Task Missing_launcher_is_named_and_runs_no_code()
    {
        using var bench = new Workbench();

        Assert.Contains(bench.PathOf("absent"), (await MissingLayerAsync(bench, bench.PathOf("absent"))).Cure, StringComparison.Ordinal);
    }

    private static async Task<SandboxLayer> MissingLayerAsync(Workbench bench, string launcher)
    {
        bench.Sandbox = new Sandbox(bench.PathOf("scratch"), bench.PathOf("cache"), launcher, Compiler.DefaultLimits);
        var status = await bench.Sandbox.ProbeAsync(default);

        Assert.False(status.Usable);
        await Assert.ThrowsAsync<JudgeFaultException>(() => bench.CompileAsync("c", "int main() {}"));
        return status.Layers.First(layer => !layer.Present);
    }
}
