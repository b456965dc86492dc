// Runs the counterexample search on the built-in problems' wrong solutions, and prints the share for which it finds a
// short failing input in time.
using System.Diagnostics;
using Judge.App;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Problems;
using Judge.Worker;
using Judge.Worker.BuiltIn;
using Judge.Worker.Counterexamples;
using Judge.Worker.Languages;
using Microsoft.Extensions.DependencyInjection;

const double Target = 0.9;

var (all, slugs) = (args.Contains("--all"), args.Where(word => word != "--all").ToList());
if (slugs.Find(slug => BuiltInProblem.Find(slug) is null) is { } odd)
{
    Console.Error.WriteLine($"There is no built-in problem '{odd}'. The arguments are: [--all] [PROBLEM...]");
    return 2;
}

using var interruption = new CancellationTokenSource();
Console.CancelKeyPress += (_, key) =>
{
    key.Cancel = true;
    interruption.Cancel();
};

var data = Directory.CreateTempSubdirectory("judge-find-rate-");
try
{
    var toolchains = await Toolchains.DiscoverAsync(Toolchains.DefaultFile);
    await using var services = new ServiceCollection()
        .AddJudgeApp(new DataFolder(data.FullName))
        .AddEvaluation(toolchains, AppContext.BaseDirectory)
        .BuildServiceProvider();
    return await MeasureAsync(services) ? 0 : 1;
}
catch (OperationCanceledException) when (interruption.IsCancellationRequested)
{
    return 130;
}
finally
{
    data.Delete(recursive: true);
}

async Task<bool> MeasureAsync(IServiceProvider services)
{
    var (total, counted, falseFinds) = (Stopwatch.StartNew(), new List<SearchResult>(), 0);
    foreach (
        var entry in services
            .GetRequiredService<Catalogue>()
            .Entries.Where(entry => slugs.Count == 0 || slugs.Contains(entry.Slug))
    )
    {
        var problem = entry.Define(entry.Pins, services.GetRequiredService<BlobStore>());

        // This measures the generators, so the search must not end at a sample that the solution fails.
        problem = problem with { Tests = [.. problem.Tests.Where(test => !test.IsSample)] };
        foreach (var solution in problem.JurySolutions.Where(solution => all || Counts(solution)))
        {
            // Each search gets an empty cache, as the first search on a problem would.
            using var answers = new AnswerCache();
            var finder = ActivatorUtilities.CreateInstance<CounterexampleFinder>(
                services,
                ActivatorUtilities.CreateInstance<CustomInputJudgeFactory>(services, answers)
            );
            var result = await finder.SearchAsync(
                problem,
                solution.Language,
                solution.Source,
                CounterexampleFinder.DefaultBudget,
                interruption.Token
            );
            var isFalse =
                !Counts(solution) && (solution.Expected.DemandsAcceptance() ? result.Found : IsShortFind(result));
            falseFinds += isFalse ? 1 : 0;
            counted.AddRange(Counts(solution) ? [result] : []);
            var remark =
                isFalse ? "UNEXPECTED FIND"
                : !Counts(solution) ? "not counted"
                : IsShortFind(result) ? ""
                : "MISSED";
            var find = result.Found ? $"{result.Verdict, -3} {result.Input.Length, 5} bytes" : "no find";
            Console.WriteLine(
                (
                    $"{entry.Slug + "/" + solution.Name, -50} {find, -15} {result.Tried, 4} tried "
                    + $"{result.Time.TotalSeconds, 5:0.0} s  {remark} {result.Fault}"
                ).TrimEnd()
            );
        }
    }

    var finds = counted.FindAll(IsShortFind);
    Console.WriteLine(
        $"\n{finds.Count} of {counted.Count} wrong solutions ({(double)finds.Count / counted.Count:P0}) got a "
            + $"find of at most {SearchInputs.ShortLength} bytes."
    );
    Console.WriteLine(
        $"The median find has {Median(finds.Select(find => (double)find.Input.Length))} bytes and took "
            + $"{Median(finds.Select(find => find.Time.TotalSeconds)):0.0} s."
    );
    Console.WriteLine(
        $"{(all ? $"Unexpected finds: {falseFinds}. " : "")}The run took {total.Elapsed.TotalSeconds:0} s on "
            + $"{Environment.ProcessorCount} cores, "
            + $"ending at a load of {File.ReadAllText("/proc/loadavg").Split(' ')[0]}."
    );
    return falseFinds == 0 && finds.Count >= Target * counted.Count;
}

static bool Counts(JurySolution solution) =>
    !solution.Expected.DemandsAcceptance()
    && !solution.Source.Contains(" Needs a large input: ", StringComparison.Ordinal);

static bool IsShortFind(SearchResult result) => result.Found && result.Input.Length <= SearchInputs.ShortLength;

static double Median(IEnumerable<double> values) =>
    values.Order().ToList() is { Count: > 0 } sorted ? sorted[sorted.Count / 2] : double.NaN;
