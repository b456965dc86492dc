using Judge.Core;
using Judge.Worker.Running;
using Judge.Worker.Tests.Languages;

namespace Judge.Worker.Tests.Running;

[Collection(nameof(SamplePrograms))]
public sealed class MemoryTests(SamplePrograms samples)
{
    private const long MoreThanAnyHost = 30_000_000;

    private readonly Workbench bench = samples.Bench;

    [Theory]
    [InlineData("c", "table", 200)]
    [InlineData("c", "fill", MoreThanAnyHost)]
    [InlineData("c", "deep", -1)]
    [InlineData("cpp", "fill", MoreThanAnyHost)]
    [InlineData("cpp", "refused", 0)]
    public async Task Running_out_of_memory_gets_MLE_and_not_RTE(string language, string command, long number) =>
        (await samples.RunAsync(language, command, number, megabytes: 32)).Expect(Verdict.MLE);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("python", "fill")]
    [InlineData("rust", "fill")]
    [InlineData("go", "fill")]
    [InlineData("pascal", "fill")]
    [InlineData("java", "fill-in-thread")]
    public async Task Allocation_that_can_never_succeed_gets_MLE(string language, string command) =>
        (await samples.RunAsync(language, command, MoreThanAnyHost, megabytes: 32)).Expect(Verdict.MLE);

    [Theory]
    [InlineData(4_000)]
    [InlineData(4_000_000)]
    public async Task Static_array_of_many_gigabytes_that_is_filled_gets_MLE(long megabytes)
    {
        using var program = await bench.BuildAsync(
            "c",
            $"volatile char a[{megabytes}L << 20]; int main() {{ for (int i = 0; i < 1 << 28; i += 4096) a[i] = 1; }}"
        );

        (await bench.RunAsync(program, bench.Request("", megabytes: 32))).Expect(Verdict.MLE);
    }

    [Theory]
    [InlineData("c", 1)]
    [InlineData("csharp", 1000)]
    public async Task Large_array_that_is_barely_touched_gets_AC(string language, long number) =>
        (await samples.RunAsync(language, "table", number, megabytes: 32)).Expect(Verdict.AC);

    [Fact]
    public async Task Input_of_100_MB_read_as_a_stream_is_not_billed()
    {
        var request = bench.Request("count 0\n", megabytes: 16);
        await using (var input = File.OpenWrite(request.InputPath))
        {
            input.SetLength(ByteSize.FromMegabytes(100).Bytes + 100);
        }

        Assert.Equal("100\n", (await bench.RunAsync(await samples.GetAsync("c"), request)).Expect(Verdict.AC).Output);
    }

    [Fact]
    public async Task Tiny_program_is_billed_its_own_memory_even_late_in_a_session()
    {
        await using var session = await bench.Sandbox.StartAsync(await samples.GetAsync("c"), default);
        for (var run = 0; run < 100; run++)
        {
            await session.RunAsync(bench.Request("debug 100"), default);
        }

        var result = await session.RunAsync(bench.Request("double 1"), default);

        Assert.InRange(result.Memory.Megabytes, 0.1, 3);
    }
}
