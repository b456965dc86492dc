using System.Text;
using Judge.Checkers;
using Judge.Checkers.Standard;

namespace Judge.Benchmarks.Rows;

/// <summary>
/// The standard comparison on files in the page cache, beside the quickest tools that must read the same bytes.
/// </summary>
internal static class Comparisons
{
    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (megabytes, folder) = (bench.Size(100, 20), bench.NewFolder());
        var (answer, copy, respaced, small) = (
            Path.Join(folder, "answer"),
            Path.Join(folder, "copy"),
            Path.Join(folder, "respaced"),
            Path.Join(folder, "small")
        );
        var words = Write(answer, respaced, megabytes);
        Write(small, small + "-respaced", 1);
        File.Copy(answer, copy);
        Samples.WarmUp(() =>
        {
            Compare(small, small);
            Compare(small + "-respaced", small);
        });

        // wc runs with LC_ALL=C. In any other locale it decodes characters, and is slower.
        var times = await Samples.MediansAsync(
            bench.Size(7, 3),
            () => Task.FromResult(Samples.Time(() => Compare(copy, answer))),
            async () => (await bench.TimeAsync(["cmp", copy, answer]))[0].Wall,
            () => Task.FromResult(Samples.Time(() => Compare(respaced, answer))),
            async () =>
                (await bench.TimeAsync(["env", "LC_ALL=C", "wc", "-w", answer], expected: $"{words} {answer}\n"))[
                    0
                ].Wall
        );
        await File.AppendAllTextAsync(copy, "0\n");
        Compare(copy, answer, CheckOutcome.Wrong);
        return
        [
            new($"Comparing {megabytes} MB: identical", times[0], "`cmp`", times[1], Target.AtMost(1.5)),
            new(
                "The same, differing only in whitespace",
                times[2],
                "`wc -w` of one file",
                times[3],
                Target.AtMost(0.5)
            ),
            new(
                "Memory that this comparison allocates",
                Kilobytes(respaced, answer),
                "On 1 MB",
                Kilobytes(small + "-respaced", small),
                Target.Within(1),
                "KB"
            ),
        ];
    }

    private static void Compare(string output, string answer, CheckOutcome expected = CheckOutcome.Accepted)
    {
        using FileStream own = File.OpenRead(output),
            jury = File.OpenRead(answer);
        var result = new TokenComparison().Check(Stream.Null, own, jury);
        MeasurementException.Require(
            result.Outcome == expected,
            $"The comparison gave {result.Outcome}. {result.Message}"
        );
    }

    private static double Kilobytes(string output, string answer)
    {
        // The first comparison on a thread may allocate the pooled buffers.
        Compare(output, answer);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Compare(output, answer);
        return (GC.GetAllocatedBytesForCurrentThread() - before) / 1024.0;
    }

    /// <summary>
    /// Numbers of one to nine digits, ten a line. The second file has other whitespace, drawn at random, after every
    /// one of them.
    /// </summary>
    /// <returns>How many numbers there are.</returns>
    private static long Write(string plain, string respaced, int megabytes)
    {
        byte[][] spacings = [.. new[] { "  ", "\t", "\r\n", " \n" }.Select(Encoding.ASCII.GetBytes)];
        using FileStream first = File.Create(plain, 1 << 20),
            second = File.Create(respaced, 1 << 20);
        var (random, digits, count) = (new Random(1), new byte[9], 0L);
        while (first.Position < megabytes * 1_000_000L)
        {
            random.Next(100_000_000, 1_000_000_000).TryFormat(digits, out _);
            var number = digits.AsSpan(0, random.Next(1, 10));
            first.Write(number);
            first.WriteByte((byte)(++count % 10 == 0 ? '\n' : ' '));
            second.Write(number);
            second.Write(spacings[random.Next(spacings.Length)]);
        }

        // Flush now. Otherwise the kernel would write the files out during the measurement.
        first.Flush(flushToDisk: true);
        second.Flush(flushToDisk: true);
        return count;
    }
}
