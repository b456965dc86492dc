using System.Text.Json;

namespace Judge.Benchmarks.Rows;

/// <summary>The whole of <c>judge similar</c> beside the whole of Debian's <c>sim</c>, on the same files.</summary>
internal static class Similarity
{
    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var (count, rounds) = (bench.Size(1000, 100), bench.Size(9, 1));
        var (few, usual, many) = (Class(bench, count / 5), Class(bench, count), Class(bench, count * 10));
        var (slow, identical) = (Class(bench, count), bench.NewFolder());
        WriteSlowSources(slow);
        for (var number = 0; number < count; number++)
        {
            await File.WriteAllTextAsync(Path.Join(identical, $"{number}.cpp"), ClassSources.Of(seed: 0));
        }

        await RequireCopiesAsync(usual, count);
        await RequireCopiesAsync(many, count * 10);
        var times = await Samples.MediansAsync(
            rounds,
            () => TimeAsync(Judge(usual)),
            () => TimeAsync(Sim(usual)),
            () => TimeAsync(Judge(many)),
            () => TimeAsync(Judge(slow)),
            () => TimeAsync(Judge(identical))
        );
        var everyPair = await Samples.MediansAsync(
            bench.Size(3, 1),
            () => TimeAsync([.. Judge(few), "--min", "0"]),
            () => TimeAsync(Sim(few, "-e"))
        );
        var (ofUsual, memory) = ($"The {count:N0} sources", await MegabytesAsync(usual));
        return
        [
            new($"`judge similar` on {count:N0} sources", times[0], "`sim_c++ -p`", times[1], Target.AtMost(1)),
            new($"Every pair of {count / 5}", everyPair[0], "`sim_c++ -p -e`", everyPair[1], Target.AtMost(1)),
            new($"On {count * 10:N0}", times[2], ofUsual, times[0], Target.AtMost(15)),
            new("With sources made to be slow", times[3], ofUsual, times[0], Target.AtMost(3)),
            new($"On {count:N0} identical sources", times[4], ofUsual, times[0], Target.AtMost(15)),
            new(
                $"Peak memory on {count * 10:N0}",
                await MegabytesAsync(many),
                ofUsual,
                memory,
                Target.AtMost(10),
                "MB"
            ),
            new("With sources made to be slow", await MegabytesAsync(slow), ofUsual, memory, Target.AtMost(3), "MB"),
            new("On identical sources", await MegabytesAsync(identical), ofUsual, memory, Target.AtMost(10), "MB"),
        ];

        async Task<double> TimeAsync(string[] command) => (await bench.TimeAsync(command))[0].Wall;

        async Task<double> MegabytesAsync(string folder) =>
            (await bench.TimeAsync(Judge(folder)))[0].PeakKilobytes / 1024;
    }

    private static string[] Judge(string folder)
    {
        var settings = Commands.Judge().EnvironmentVariables.Where(setting => setting.Value is not null);
        return
        [
            "env",
            .. settings.Select(setting => $"{setting.Key}={setting.Value}"),
            "dotnet",
            Commands.Program,
            "similar",
            folder,
        ];
    }

    private static string[] Sim(string folder, params string[] options) =>
        ["env", "sim_c++", "-p", "-T", "-t", "50", "-R", .. options, folder];

    private static string Class(Bench bench, int count)
    {
        var folder = bench.NewFolder();
        ClassSources.Write(folder, count);
        return folder;
    }

    /// <summary>The planted copies must be found, and nothing else.</summary>
    private static async Task RequireCopiesAsync(string folder, int count)
    {
        var pairs = (await Commands.Judge("similar", folder, "--json").JsonAsync()).Items("pairs");
        var planted = Enumerable
            .Range(1, count / ClassSources.CopyEvery)
            .Select(copy => (copy * ClassSources.CopyEvery) - 1);
        MeasurementException.Require(
            pairs
                .Select(pair => (NumberOf(pair, "a"), NumberOf(pair, "b")))
                .Order()
                .SequenceEqual(planted.Select(copy => (copy - 1, copy))),
            $"The {pairs.Count()} pairs among {count} sources are not the planted copies."
        );

        static int NumberOf(JsonElement pair, string key) =>
            int.Parse(Path.GetFileNameWithoutExtension(pair.Text(key)));
    }

    /// <summary>Each is as large as a submission may be, and is there twice, so that it has a match.</summary>
    private static void WriteSlowSources(string folder)
    {
        string[] pieces = ["x ", "(", "{", "/* ", "\"\\", "a<", "f(x){", "a>b==", "for(", "x=x[", "x=y+1;", "R\"a("];
        foreach (var (number, piece) in pieces.Concat(pieces).Index())
        {
            var times = (int)Core.Bounds.Source.Bytes / piece.Length;
            File.WriteAllText(Path.Join(folder, $"slow-{number}.cpp"), string.Concat(Enumerable.Repeat(piece, times)));
        }
    }
}
