namespace Judge.Problems.Kit;

/// <summary>The values that a validator has read under one name.</summary>
/// <param name="Min">The lowest bound that it was read with. A bound may depend on other values.</param>
/// <param name="ReachesMin">Whether some value was equal to the lower bound that it was read with.</param>
public sealed record VariableRange(
    string Name,
    long Least,
    long Greatest,
    long Min,
    long Max,
    bool ReachesMin,
    bool ReachesMax
)
{
    public double Mean { get; init; }
}

/// <summary>Gathers a <see cref="VariableRange"/>, one value at a time.</summary>
internal sealed class RangeRecorder(string name)
{
    private long least = long.MaxValue,
        greatest = long.MinValue,
        lowest = long.MaxValue,
        highest = long.MinValue;

    private bool reachesMin,
        reachesMax;

    private double sum,
        count;

    public string Name => name;

    public VariableRange Range =>
        new(name, least, greatest, lowest, highest, reachesMin, reachesMax) { Mean = sum / count };

    public void Add(long value, long min, long max)
    {
        (sum, count) = (sum + value, count + 1);
        (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
        (lowest, highest) = (Math.Min(lowest, min), Math.Max(highest, max));
        (reachesMin, reachesMax) = (reachesMin || value == min, reachesMax || value == max);
    }
}
