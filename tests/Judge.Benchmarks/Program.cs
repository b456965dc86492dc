using System.Diagnostics;
using System.Runtime.InteropServices;
using Judge.Benchmarks;
using Judge.Benchmarks.Rows;

OrderedDictionary<string, Func<Bench, Task<Figure[]>>> rows = new()
{
    ["start"] = StartUp.MeasureAsync,
    ["test"] = OneMoreTest.OfCAsync,
    ["test-csharp"] = OneMoreTest.OfCSharpAsync,
    ["test-checker"] = OneMoreTest.WithCheckerAsync,
    ["test-kit"] = OneMoreTest.WithKitCheckerAsync,
    ["csharp"] = SubmitToVerdict.CSharpAsync,
    ["cpp"] = SubmitToVerdict.CppAsync,
    ["java"] = SubmitToVerdict.JavaAsync,
    ["compare"] = Comparisons.MeasureAsync,
    ["checkers"] = SpecialCheckers.MeasureAsync,
    ["bench"] = BenchOverhead.MeasureAsync,
    ["similar"] = Similarity.MeasureAsync,
    ["burst"] = Burst.MeasureAsync,
    ["fair"] = FairShare.MeasureAsync,
    ["rejudge"] = Rejudge.MeasureAsync,
    ["pages"] = GrownSite.MeasureAsync,
    ["homework"] = LargeClass.MeasureAsync,
    ["busy"] = BusySite.MeasureAsync,
    ["school"] = School.MeasureAsync,
    ["readers"] = Readers.MeasureAsync,
    ["cpu"] = ReportedTime.MeasureAsync,
    ["memory"] = ServerMemory.MeasureAsync,
};
var usage = $"""
    Usage: ./benchmark [--quick] [--data DIR] [ROW...]
      ROW         {string.Join(", ", rows.Keys)}. By default all of them.
      --quick     Smaller sizes and fewer rounds: for trying a change, not for quoting.
      --data DIR  A data folder from which to take the built-in tests, so that they need not be generated. It is only read.
    """;

var (quick, data, chosen) = (false, (string?)null, new List<string>());
for (var next = 0; next < args.Length; next++)
{
    switch (args[next])
    {
        case "--quick":
            quick = true;
            break;
        case "--data" when next + 1 < args.Length && Directory.Exists(Path.Join(args[next + 1], "blobs")):
            data = Path.GetFullPath(args[++next]);
            break;
        case "--data":
            Console.Error.WriteLine("--data takes a data folder of the judge: one that holds blobs/.");
            return 2;
        case "--help" or "-h":
            Console.WriteLine(usage);
            return 0;
        case var name when rows.ContainsKey(name):
            chosen.Add(name);
            break;
        default:
            Console.Error.WriteLine($"There is no row or option '{args[next]}'.\n{usage}");
            return 2;
    }
}

using var bench = new Bench(quick, data);

// No server may outlive an interrupted run.
using var interruption = new CancellationTokenSource();
using PosixSignalRegistration interrupted = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
    terminated = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
var (total, failed, figures) = (Stopwatch.StartNew(), false, new List<Figure>());
foreach (var (name, measure) in rows.Where(row => chosen.Count == 0 || chosen.Contains(row.Key)))
{
    var watch = Stopwatch.StartNew();
    try
    {
        var measured = await Task.Run(() => measure(bench)).WaitAsync(interruption.Token);
        figures.AddRange(measured);
        Console.Error.WriteLine(
            $"{name}, in {watch.Elapsed.TotalSeconds:0} s:\n"
                + $"{string.Join('\n', measured.Select(figure => figure.ToRow()))}"
        );
    }
    catch (Exception) when (interruption.IsCancellationRequested)
    {
        return 130;
    }
    catch (Exception error)
    {
        // One failed row does not stop the others from being measured.
        Console.Error.WriteLine($"{name} FAILED: {(error is MeasurementException ? error.Message : error)}");
        failed = true;
    }
    finally
    {
        bench.Clear();
    }
}

Console.WriteLine(
    $"\n{await Hardware.DescribeAsync()} The run took {total.Elapsed.TotalSeconds:0} "
        + $"s{(quick ? ", with --quick" : "")}.\n"
);
Console.WriteLine(string.Join('\n', figures.Select(figure => figure.ToRow()).Prepend(Figure.Header)));
return failed ? 3 : 0;

void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = true;
    interruption.Cancel();
}
