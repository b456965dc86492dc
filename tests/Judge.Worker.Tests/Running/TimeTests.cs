using Judge.Core;
using Judge.Tests;
using Judge.Worker.Running;
using Judge.Worker.Tests.Languages;

namespace Judge.Worker.Tests.Running;

[Collection(nameof(SamplePrograms))]
public sealed class TimeTests(SamplePrograms samples)
{
    private readonly Workbench bench = samples.Bench;

    [Theory]
    [InlineData("sleep")]
    [InlineData("wait")]
    public async Task Program_that_sleeps_or_waits_forever_gets_TLE_by_the_wall_clock(string command)
    {
        var run = (await samples.RunAsync("c", command, 1_000_000, seconds: 0.2)).Expect(Verdict.TLE);

        Assert.Contains("wall-clock", run.Result.Summary, StringComparison.Ordinal);
        Assert.Equal(1, run.Starts);
    }

    [Fact]
    public async Task Short_sleep_is_no_fault() =>
        (await samples.RunAsync("c", "sleep", 100, seconds: 1)).Expect(Verdict.AC);

    [Fact]
    public async Task Endless_loop_is_stopped_well_before_the_next_whole_second_and_not_run_again()
    {
        var run = (await samples.RunAsync("c", "spin", seconds: 0.1)).Expect(Verdict.TLE);

        Assert.InRange(run.Result.Cpu.TotalSeconds, 0.1, 0.9);
        Assert.Equal(1, run.Starts);
    }

    [Fact]
    public async Task Threads_are_allowed_and_their_time_adds_up()
    {
        Assert.True(
            (await samples.RunAsync("c", "threads", 100)).Expect(Verdict.AC).Result.Cpu
                >= TimeSpan.FromMilliseconds(400)
        );
        (await samples.RunAsync("c", "threads", 100, seconds: 0.25)).Expect(Verdict.TLE);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Narrow_miss_gets_three_tries() =>
        Assert.Equal(3, (await samples.RunAsync("c", "burn", 801, seconds: 0.8)).Expect(Verdict.TLE).Starts);

    [Fact]
    public async Task Narrow_miss_that_passes_when_run_again_gets_AC()
    {
        // The first try's output is the second's input, which makes the second a quick one.
        var request = bench.Request("burn-once 801", seconds: 0.8);

        var run = await bench.RunAsync(await samples.GetAsync("c"), request with { OutputPath = request.InputPath });

        Assert.Equal(("42\n", 2), (run.Expect(Verdict.AC).Output, run.Starts));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Program_that_waits_for_a_processor_far_past_its_limit_gets_AC()
    {
        // Every copy moves to the same processor, says so, and then computes for as many milliseconds as its input
        // says.
        using var program = await bench.BuildAsync(
            "c",
            """
            #define _GNU_SOURCE
            #include <sched.h>
            #include <stdio.h>
            #include <time.h>
            int main() {
                cpu_set_t set;
                long first = 0, milliseconds;
                sched_getaffinity(0, sizeof set, &set);
                while (!CPU_ISSET(first, &set)) first++;
                CPU_ZERO(&set);
                CPU_SET(first, &set);
                sched_setaffinity(0, sizeof set, &set);
                scanf("%ld", &milliseconds);
                puts("started");
                fflush(stdout);
                while (clock() < milliseconds * 1000) {}
            }
            """
        );
        using var stop = new CancellationTokenSource();
        var rivals = Enumerable.Range(0, 8).Select(_ => bench.Request("2000")).ToList();
        var load = Task.WhenAll(
            rivals.Select(async request =>
            {
                await using var session = await bench.Sandbox.StartAsync(program, default);
                await session.RunAsync(request, stop.Token);
            })
        );
        await Wait.UntilAsync(() =>
            rivals.TrueForAll(request => new FileInfo(request.OutputPath) is { Exists: true, Length: > 0 })
        );

        var run = await bench.RunAsync(program, bench.Request("150", seconds: 0.25));
        await stop.CancelAsync();
        await load.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );

        Assert.True(
            run.Expect(Verdict.AC).Result.Wall > TimeSpan.FromSeconds(0.75),
            $"The program was not starved: {run.Result}"
        );
    }

    [Fact]
    public async Task Host_that_stays_too_busy_is_a_fault_after_three_tries_and_never_TLE()
    {
        await using var session = await bench.Sandbox.StartAsync(await samples.GetAsync("c"), default);
        session.WallLimitFor = _ => TimeSpan.FromMilliseconds(20);

        var fault = await Assert.ThrowsAsync<JudgeFaultException>(() =>
            session.RunAsync(bench.Request("spin 0"), default)
        );

        Assert.Contains("too busy", fault.Message, StringComparison.Ordinal);
        Assert.Equal(3, session.Starts);
    }

    [Fact]
    public async Task Host_too_busy_to_compile_is_a_fault_and_never_CE()
    {
        using var busy = new Workbench();
        busy.Sandbox = new(
            busy.PathOf("scratch"),
            busy.PathOf("cache"),
            Sandbox.DefaultLauncher,
            Compiler.DefaultLimits with
            {
                Wall = TimeSpan.Zero,
            }
        );

        var fault = await Assert.ThrowsAsync<JudgeFaultException>(() =>
            busy.CompileAsync("cpp", "#include <bits/stdc++.h>\nint main() {}")
        );

        Assert.Contains("too busy", fault.Message, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(busy.PathOf("scratch")));
    }
}
