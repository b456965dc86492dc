namespace Judge.Problems.Kit;

/// <summary>
/// Draws the values of one small case from one randomly chosen distribution, so that they tend to tie, cancel or
/// overflow together.
/// </summary>
internal sealed class ValueSpread
{
    private readonly SeededRandom random;
    private readonly Func<int, int> draw;

    /// <param name="max">The largest value that the problem allows.</param>
    public ValueSpread(SeededRandom random, int size, int max)
    {
        this.random = random;
        var kind = random.Next(1, 100);
        Top = Math.Min(
            max,
            kind switch
            {
                <= 12 => 3,
                <= 50 => Math.Min(9, size + 3),
                <= 72 => Math.Min(99, 6 * size),
                _ => max,
            }
        );
        draw = kind switch
        {
            <= 72 => min => random.Chance(10) ? min : random.Next(min, Top),
            <= 82 => min => Math.Max(min, random.Next(0, 5) * (max / 5)),
            <= 93 => min => random.Pick(min, max - 1, max, max, max),
            _ => min => random.Next(min, max),
        };
    }

    /// <summary>The upper bound of the values.</summary>
    public int Top { get; }

    public int Next(int min) => draw(min);

    public int[] Row(int count, int min) => [.. Enumerable.Range(0, count).Select(_ => draw(min))];

    /// <summary>Returns a distribution for related values: usually this one, and sometimes a new one.</summary>
    public ValueSpread Kindred(int size, int max) =>
        Top <= max && random.Chance(70) ? this : new ValueSpread(random, size, max);
}
