using System.Text;
using Judge.Core;
using Judge.Problems.Kit;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Judge.Fuzz.Tests;

/// <summary>
/// Feeds a parser seeded mutations of its samples. The parser may accept or refuse each, and must not fail in any other
/// way. Its allocations are bounded in place of its time, because no test is timed. JUDGE_FUZZ=N runs N times as many
/// rounds.
/// </summary>
/// <param name="words">Words that are special to this parser.</param>
internal sealed class Fuzzer(int rounds, IEnumerable<byte[]> samples, params string[] words)
{
    private const long MostAllocated = 128 << 20;

    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("JUDGE_FUZZ") ?? "1");

    public Fuzzer(int rounds, IEnumerable<string> samples, params string[] words)
        : this(rounds, samples.Select(Encoding.UTF8.GetBytes), words) { }

    public Task RunAsync(Action<byte[]> parse) =>
        RunAsync(bytes =>
        {
            parse(bytes);
            return Task.CompletedTask;
        });

    /// <summary>Bytes that are not UTF-8 become replacement characters.</summary>
    public Task RunOnTextAsync(Action<string> parse) => RunAsync(bytes => parse(Encoding.UTF8.GetString(bytes)));

    public async Task RunAsync(Func<byte[], Task> parse)
    {
        var (clean, pieces) = (
            samples.Select(Encoding.Latin1.GetString).ToList(),
            Array.ConvertAll(words, word => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(word)))
        );

        // The samples themselves must parse. Otherwise no mutation would get past the parser's first check.
        foreach (var sample in samples)
        {
            await parse(sample);
        }

        List<(string Kind, int Seed, byte[] Input)> finds = [];
        for (var seed = 0; seed < rounds * Scale; seed++)
        {
            var (input, before) = (new Mutation(new Random(seed), clean, pieces).Next(), GC.GetTotalAllocatedBytes());
            if (
                await Record.ExceptionAsync(() => parse(input))
                is { } error
                    and not (BadInputException or InvalidInputException)
            )
            {
                finds.Add(
                    (
                        $"{error.GetType().Name} "
                            + $"{error.StackTrace?.Split('\n').FirstOrDefault(frame => frame.Contains("Judge.", StringComparison.Ordinal))}\n"
                            + $"{error.Message}",
                        seed,
                        input
                    )
                );
            }
            else if (GC.GetTotalAllocatedBytes() - before is > MostAllocated and var allocated)
            {
                finds.Add(($"Too much work\n{allocated:N0} bytes were allocated.", seed, input));
            }
        }

        var shortest = finds.OrderBy(find => find.Input.Length).DistinctBy(find => find.Kind.Split('\n')[0]);
        Assert.True(
            finds.Count == 0,
            string.Join(
                "\n\n",
                shortest.Select(find =>
                    $"{find.Kind}\nSeed {find.Seed}, {find.Input.Length} bytes: {Shown(find.Input)}"
                )
            )
        );
    }

    private static string Shown(byte[] input) =>
        string.Concat(input.Take(1000).Select(value => value is >= 32 and < 127 ? $"{(char)value}" : $"\\x{value:X2}"));
}
