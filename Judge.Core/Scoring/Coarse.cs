namespace Judge.Core.Scoring;

/// <summary>
/// Rounds up the time and memory that are shown for a hidden test. A program controls both, and could otherwise leak
/// the test's data through their low digits.
/// </summary>
public static class Coarse
{
    public static TimeSpan Time(TimeSpan time) =>
        TimeSpan.FromMilliseconds(RoundUp((long)Math.Ceiling(time.TotalMilliseconds), 10));

    public static ByteSize Memory(ByteSize memory) =>
        ByteSize.FromMegabytes(RoundUp((long)Math.Ceiling(memory.Megabytes), 1));

    // Rounds up to two significant digits, and to a multiple of the least step.
    private static long RoundUp(long value, long leastStep)
    {
        var step = leastStep;
        while (value > step * 100)
        {
            step *= 10;
        }

        return (value + step - 1) / step * step;
    }
}
