using System.Diagnostics;
using Judge.Core;
using Judge.Tests;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Tests.Languages;

/// <summary>A compiler that is killed or removed never gives a source a compile error.</summary>
public sealed class VanishedCompilerTests : IDisposable
{
    private readonly Workbench bench = new();

    [Theory]
    [InlineData("tools/sh", "compiler is gone: there is no ")]
    [InlineData("tools/linker", "cannot compile its own starter")]
    public async Task Compiler_that_vanishes_just_after_it_worked_is_a_clear_fault_until_it_is_back(
        string part,
        string message
    )
    {
        var shell = await CopiedShellAsync($"echo warning in main.sh; . {bench.PathOf("tools/linker")}");
        await bench.BuildAsync(shell, "echo");

        File.Move(bench.PathOf(part), bench.PathOf("away"));
        var fault = await Assert.ThrowsAsync<JudgeFaultException>(() =>
            bench.Sandbox.CompileAsync(shell, "echo", default)
        );
        File.Move(bench.PathOf("away"), bench.PathOf(part));

        Assert.Contains(message, fault.Message, StringComparison.Ordinal);
        Assert.Contains("Install a shell.", fault.Message, StringComparison.Ordinal);
        await bench.BuildAsync(shell, "echo");
    }

    [Theory]
    [InlineData("exec WAIT", "TERM")]
    [InlineData("WAIT || exit 1", "KILL")]
    public async Task Compiler_or_its_child_that_is_killed_from_outside_is_run_again(string script, string signal)
    {
        // It waits for as long as the linker's file is empty.
        var linker = bench.PathOf("tools/linker");
        var shell = await CopiedShellAsync(
            script.Replace(
                "WAIT",
                $"{bench.PathOf("tools/sh")} -c 'until [ -s {linker} ]; do :; done' waiting",
                StringComparison.Ordinal
            )
        );
        var compiling = bench.BuildAsync(shell, "echo");

        var first = await KillWaitingAsync(signal);
        await Wait.UntilAsync(() => Waiting().Any(id => id != first) || compiling.IsCompleted);
        await File.WriteAllTextAsync(linker, ":");

        await compiling;
    }

    [Fact]
    public async Task Compiler_that_is_killed_every_time_is_a_fault_and_not_CE()
    {
        var shell = await CopiedShellAsync("kill -TERM $$");

        var fault = await Assert.ThrowsAsync<JudgeFaultException>(() =>
            bench.Sandbox.CompileAsync(shell, "echo", default)
        );

        Assert.Contains("killed the Shell compiler", fault.Message, StringComparison.Ordinal);
    }

    public void Dispose() => bench.Dispose();

    private Task<Toolchain> CopiedShellAsync(string script)
    {
        bench.Write("tools/linker", "");
        File.Copy(HostPaths.Real("/bin/sh"), bench.PathOf("tools/sh"));
        return bench.DefineAsync(
            ToolchainTests.Shell.Replace(
                """compile: { expose: ["{sh}"], command: ["{sh}", -n, main.sh] }""",
                $$"""compile: { expose: [{{bench.PathOf("tools")}}], command: [{{bench.PathOf("tools/sh")}}, -c, "{{script}}"] }""",
                StringComparison.Ordinal
            )
        );
    }

    private async Task<int> KillWaitingAsync(string signal)
    {
        await Wait.UntilAsync(() => Waiting().Count > 0);
        var id = Waiting().Single();
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {id}"]);
        await kill.WaitForExitAsync();
        return id;
    }

    private List<int> Waiting() => HostProcesses.With(bench.PathOf("tools/sh"), "waiting");
}
