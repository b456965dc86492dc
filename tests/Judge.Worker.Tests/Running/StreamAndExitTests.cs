using Judge.Core;
using Judge.Worker.Running;
using Judge.Worker.Tests.Languages;

namespace Judge.Worker.Tests.Running;

[Collection(nameof(SamplePrograms))]
public sealed class StreamAndExitTests(SamplePrograms samples)
{
    private const int OutputLimit = 8 << 20;

    private readonly Workbench bench = samples.Bench;

    [Fact]
    public async Task Endless_output_gets_OLE_and_no_more_than_the_limit_reaches_the_disk() =>
        Assert.Equal(OutputLimit, (await samples.RunAsync("c", "flood")).Expect(Verdict.OLE).Output.Length);

    [Theory]
    [InlineData(OutputLimit, Verdict.AC)]
    [InlineData(OutputLimit + 1, Verdict.OLE)]
    public async Task Output_limit_is_exact(int length, Verdict verdict) =>
        Assert.Equal(OutputLimit, (await samples.RunAsync("c", "print", length)).Expect(verdict).Output.Length);

    [Theory]
    [InlineData(28)]
    [InlineData(20_000)]
    public async Task Flood_on_stderr_is_no_fault_and_is_cut_in_the_middle(int kilobytes)
    {
        var run = (await samples.RunAsync("c", "debug", kilobytes)).Expect(Verdict.AC);

        Assert.Equal("42\n", run.Output);
        Assert.StartsWith("first words\n", run.Result.Stderr, StringComparison.Ordinal);
        Assert.EndsWith($" {kilobytes - 1}\nlast \uFFFDwords\n", run.Result.Stderr, StringComparison.Ordinal);
        Assert.Equal(kilobytes > 32, run.Result.Stderr.Contains("bytes left out", StringComparison.Ordinal));
        Assert.InRange(run.Result.Stderr.Length, 28 * 1024, 33 * 1024);
    }

    [Fact]
    public async Task Right_output_then_a_non_zero_exit_gets_RTE_and_the_summary_hides_the_code()
    {
        var (one, other) = (
            (await samples.RunAsync("c", "exit", 77)).Expect(Verdict.RTE),
            await samples.RunAsync("c", "exit", 139)
        );

        Assert.Equal(("42\n", 77, null), (one.Output, one.Result.ExitCode, one.Result.Signal));
        Assert.Contains("exit code 77", one.Result.Detail, StringComparison.Ordinal);
        Assert.Equal(one.Result.Summary, other.Result.Summary);
    }

    [Theory]
    [InlineData(6, "SIGABRT")]
    [InlineData(8, "division by zero")]
    [InlineData(9, "SIGKILL")]
    [InlineData(11, "segmentation fault")]
    [InlineData(13, "SIGPIPE")]
    [InlineData(40, "signal 40")]
    public async Task Right_output_then_a_signal_gets_RTE_in_words(int signal, string words)
    {
        var result = (await samples.RunAsync("c", "raise", signal)).Expect(Verdict.RTE).Result;

        Assert.Equal((null, signal), (result.ExitCode, result.Signal));
        Assert.Contains(words, result.Detail, StringComparison.Ordinal);
        Assert.DoesNotContain(result.Summary, char.IsDigit);
    }

    [Fact]
    public async Task Program_that_leaves_its_input_unread_is_judged_on_its_output()
    {
        var run = await bench.RunAsync(
            await samples.GetAsync("c"),
            bench.Request("double 21\n" + new string('x', 5_000_000))
        );

        Assert.Equal("42\n", run.Expect(Verdict.AC).Output);
    }

    [Fact]
    public async Task Input_can_be_mapped_and_output_opened_by_name() =>
        Assert.Equal("map\n5\n", (await samples.RunAsync("c", "map", 5)).Expect(Verdict.AC).Output);

    [Fact]
    public async Task Arguments_arrive_as_they_are()
    {
        var run = await bench.RunAsync(
            await samples.GetAsync("c"),
            bench.Request("arguments 0") with
            {
                Arguments = ["a b", "", "$HOME {heapMb} é"],
            }
        );

        Assert.Equal("[a b][][$HOME {heapMb} é]", run.Output);
    }

    [Theory]
    [InlineData(true, "Cannot read")]
    [InlineData(false, "Cannot write")]
    public async Task Missing_input_or_unwritable_output_is_a_fault_of_the_judge(bool missingInput, string cause)
    {
        var request = bench.Request("double 21");
        await using var session = await bench.Sandbox.StartAsync(await samples.GetAsync("c"), default);

        var fault = await Assert.ThrowsAsync<JudgeFaultException>(() =>
            session.RunAsync(
                missingInput
                    ? request with
                    {
                        InputPath = bench.PathOf("absent"),
                    }
                    : request with
                    {
                        OutputPath = bench.PathOf("absent/out"),
                    },
                default
            )
        );

        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Disposing_of_a_program_deletes_its_files()
    {
        using var own = new Workbench();
        var program = await own.BuildAsync("c", "int main() {}");
        Assert.NotEmpty(Directory.GetFileSystemEntries(own.PathOf("scratch")));

        program.Dispose();

        Assert.Empty(Directory.GetFileSystemEntries(own.PathOf("scratch")));
    }
}
