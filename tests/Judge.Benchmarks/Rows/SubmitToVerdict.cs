namespace Judge.Benchmarks.Rows;

/// <summary>
/// From sending a source to reading its verdict on one test, beside what its author would wait for at their own
/// terminal.
/// </summary>
internal static class SubmitToVerdict
{
    public static Task<Figure[]> CSharpAsync(Bench bench) =>
        MeasureAsync(
            bench,
            "C#",
            Sums.CSharp,
            "main.cs",
            "`dotnet build`",
            Target.AtMost(0.08),
            warmUps: 30,
            async folder =>
            {
                await File.WriteAllTextAsync(Path.Join(folder, "main.csproj"), Sums.CSharpProject);
                var build = await bench.TimeAsync(["dotnet", "build"], folder: folder);
                await bench.TimeAsync(
                    ["dotnet", "bin/Debug/net10.0/main.dll"],
                    input: Sums.Input,
                    expected: Sums.Answer,
                    folder: folder
                );
                return build[0].Wall;
            }
        );

    public static Task<Figure[]> CppAsync(Bench bench) =>
        MeasureAsync(
            bench,
            "C++ with `bits/stdc++.h`",
            Sums.Cpp,
            "main.cpp",
            "`g++ -O2`",
            Target.AtMost(0.5),
            warmUps: 3,
            async folder =>
            {
                var build = await bench.TimeAsync(["g++", "-O2", "main.cpp"], folder: folder);
                await bench.TimeAsync(["./a.out"], input: Sums.Input, expected: Sums.Answer, folder: folder);
                return build[0].Wall;
            }
        );

    public static Task<Figure[]> JavaAsync(Bench bench) =>
        MeasureAsync(
            bench,
            "Java",
            Sums.Java,
            "Main.java",
            "Cold `javac` and `java`",
            Target.AtMost(0.6),
            warmUps: 5,
            async folder =>
                (await bench.TimeAsync(["javac", "Main.java"], folder: folder))[0].Wall
                + (await bench.TimeAsync(["java", "Main"], input: Sums.Input, expected: Sums.Answer, folder: folder))[
                    0
                ].Wall
        );

    /// <param name="baseline">Gets a new folder that holds the source.</param>
    private static async Task<Figure[]> MeasureAsync(
        Bench bench,
        string language,
        Solution solution,
        string fileName,
        string beside,
        Target target,
        int warmUps,
        Func<string, Task<double>> baseline
    )
    {
        var server = await bench.ServeAsync(workers: 1);
        Func<Task<double>>[] both =
        [
            JudgeAsync,
            () => baseline(Path.GetDirectoryName(bench.NewFile(fileName, solution.Fresh))!),
        ];
        await Samples.MediansAsync(rounds: 1, both);
        await Samples.MediansAsync(bench.Size(warmUps, warmUps / 2), JudgeAsync);
        await server.SettleAsync();
        var times = await Samples.MediansAsync(bench.Size(7, 3), both);
        return [new($"Submit to verdict, {language}", times[0], beside, times[1], target)];

        Task<double> JudgeAsync() => Samples.TimeAsync(() => server.JudgeAsync(Sums.Slug(1), solution));
    }
}
