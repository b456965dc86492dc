using Judge.Checkers;

namespace Judge.Benchmarks.Rows;

/// <summary>
/// Each special checker on the reference solution's output for its problem's largest test, beside that solution's run
/// in the sandbox.
/// </summary>
internal static class SpecialCheckers
{
    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var data = await bench.NewDataAsync();
        var files = BuiltInTest.FilesIn(data);
        List<Figure> figures = [];
        foreach (var checker in SpecialChecker.All)
        {
            var test = BuiltInTest
                .All.Where(test => test.Problem == checker.Slug)
                .Select(test => test with { Input = files[test.Input], Answer = files[test.Answer] })
                .MaxBy(test => new FileInfo(test.Input).Length + new FileInfo(test.Answer).Length)!;
            var reference = Path.Join(Commands.Root, "ReferenceSolutions", checker.Slug, "Reference.cs");
            var run = await Commands
                .JudgeOn(data, "run", reference, "--input", test.Input, "--time-limit", "60", "--memory-limit", "1024")
                .JsonAsync();
            var output = bench.NewFile("output", run.Text("stdout"));
            Samples.WarmUp(() => Check(checker, test, output));
            var time = Enumerable.Range(0, 5).Select(_ => Samples.Time(() => Check(checker, test, output))).Median();
            figures.Add(
                new(
                    $"The checker of `{checker.Slug}`",
                    time,
                    "The reference's run",
                    run.Number("wallMs"),
                    Target.AtMost(1)
                )
            );
        }

        return [.. figures];
    }

    private static void Check(SpecialChecker checker, BuiltInTest test, string outputPath)
    {
        using FileStream input = File.OpenRead(test.Input),
            output = File.OpenRead(outputPath),
            answer = File.OpenRead(test.Answer);
        var result = checker.Check(input, output, answer);
        MeasurementException.Require(
            result.Outcome == CheckOutcome.Accepted,
            $"The checker of {checker.Slug} refused the reference's output. {result.Message}"
        );
    }
}
