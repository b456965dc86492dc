namespace Judge.Problems.Kit;

/// <summary>One hidden test: what it is for, and how to write it.</summary>
/// <param name="Purpose">
/// The case or the mistake that the test catches. It also seeds the test's random numbers, so it must be unique in its
/// problem.
/// </param>
internal sealed record TestPlan(string Purpose, Action<InputWriter, SeededRandom> Write)
{
    /// <summary>
    /// Confines the test to one group. Without it, a test is in every group whose constraints it meets.
    /// </summary>
    public string? OnlyGroup { get; init; }

    /// <param name="problem">With the purpose, it seeds the random numbers.</param>
    /// <param name="seed">Gives another input of the same plan.</param>
    public void WriteTo(Stream stream, string problem, long? seed = null)
    {
        using var input = new InputWriter(stream);
        Write(input, SeededRandom.For(seed is null ? $"{problem}/{Purpose}" : $"{problem}/{Purpose}/{seed}"));
    }
}

/// <summary>A problem's generator.</summary>
internal abstract class TestGenerator
{
    public const int LargestSmallSize = 10;

    /// <summary>
    /// The hidden tests, in the order of judging: small ones first. Listing them is cheap; the work is in writing one.
    /// </summary>
    public abstract IEnumerable<TestPlan> Tests();

    /// <summary>
    /// Writes a valid input that a brute force solves at once, rich in edge values: zeros, ties, one element, several
    /// cases.
    /// </summary>
    /// <param name="size">From 1, the smallest inputs, to <see cref="LargestSmallSize"/>.</param>
    public abstract void WriteSmall(InputWriter input, SeededRandom random, int size);
}
