using System.Reflection;
using System.Text;
using Judge.Checkers;
using Judge.Checkers.Standard;
using Judge.Problems.Kit;

namespace Judge.Problems.Tests;

/// <summary>A built-in problem's parts, called on strings and with no process started.</summary>
internal sealed class InProcess(string slug)
{
    public static TheoryData<string> Slugs => [.. BuiltInProblem.All.Select(problem => problem.Slug)];

    public BuiltInProblem Problem { get; } =
        BuiltInProblem.Find(slug) ?? throw new ArgumentException($"No problem '{slug}'.");

    public static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    public string Sample(int number, string extension = "in") =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Problems", slug, "samples", $"{number}.{extension}"));

    /// <summary>The same small input for the same seed, through every size in turn.</summary>
    public string SmallInput(int seed)
    {
        using var input = new MemoryStream();
        Problem.WriteSmall(input, SeededRandom.For($"{slug}/{seed}"), 1 + (seed % BuiltInProblem.LargestSmallSize));
        return Encoding.UTF8.GetString(input.ToArray());
    }

    /// <summary>The hidden test with this purpose.</summary>
    public string HiddenInput(string purpose)
    {
        using var input = new MemoryStream();
        Problem.Tests.Single(test => test.Purpose == purpose).WriteInput(input);
        return Encoding.UTF8.GetString(input.ToArray());
    }

    public IEnumerable<string> HiddenInputs() => Problem.Tests.Select(test => HiddenInput(test.Purpose));

    /// <summary>The validator's complaint about an input that it must refuse.</summary>
    public string Refusal(string input) => Assert.Throws<InvalidInputException>(() => Validate(input)).Message;

    /// <summary>
    /// Each jury solution's name, as <see cref="Solve"/> takes it, with the comment that it starts with.
    /// </summary>
    public IEnumerable<(string Name, string Header)> Solutions()
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "ReferenceSolutions", slug);
        return Directory
            .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(path =>
                (
                    Path.GetRelativePath(folder, path)[..^3].Replace('/', '.'),
                    string.Join(
                        '\n',
                        File.ReadLines(path).TakeWhile(line => line.StartsWith("//", StringComparison.Ordinal))
                    )
                )
            );
    }

    public string Solve(string input, string solution = "Reference") => Solver(solution)(input);

    public Func<string, string> Solver(string solution)
    {
        var type = Assembly
            .Load("Judge.ReferenceSolutions")
            .GetType($"ReferenceSolutions.{slug}.{solution}", throwOnError: true, ignoreCase: true)!;
        var solve = type.GetMethod("Solve")!.CreateDelegate<Action<Stream, TextWriter>>();
        return input =>
        {
            using var output = new StringWriter();
            solve(Bytes(input), output);
            return output.ToString();
        };
    }

    public CheckResult Check(string input, string output, string? answer = null) =>
        (SpecialChecker.Find(slug) ?? (Checker)new TokenComparison()).Check(
            Bytes(input),
            Bytes(output),
            Bytes(answer ?? Solve(input))
        );

    public IReadOnlyList<string> Validate(string input) => Problem.Validate(Bytes(input));

    public Picture Draw(string input, string output) => Problem.Draw(Bytes(input), Bytes(output), Bytes(Solve(input)))!;
}
