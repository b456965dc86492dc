namespace Judge.Core.Scoring;

/// <summary>
/// A program chooses its own time and memory, and could spell out a hidden test in their low digits. So those are
/// rounded up.
/// </summary>
public static class Coarse
{
    public static TimeSpan Time(TimeSpan time) =>
        TimeSpan.FromMilliseconds(RoundUp((long)Math.Ceiling(time.TotalMilliseconds), 10));

    public static ByteSize Memory(ByteSize memory) =>
        ByteSize.FromMegabytes(RoundUp((long)Math.Ceiling(memory.Megabytes), 1));

    // To two significant digits, and to the least step.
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
