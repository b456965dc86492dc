namespace Judge.Benchmarks;

/// <summary>The range in which a ratio should lie.</summary>
internal sealed record Target(string Words, double Least, double Most)
{
    /// <summary>For a figure that is only reported.</summary>
    public static Target None { get; } = new("none", double.NegativeInfinity, double.PositiveInfinity);

    public static Target AtMost(double ratio) => new($"≤ {ratio:0.0#}x", double.NegativeInfinity, ratio);

    public static Target AtLeast(double ratio) => new($"≥ {ratio:0.0#}x", ratio, double.PositiveInfinity);

    public static Target Within(double percent) => new($"within {percent}%", 1 - (percent / 100), 1 + (percent / 100));
}

/// <summary>A line of the table: a figure of the judge, and the one that was measured beside it.</summary>
internal sealed record Figure(
    string Measure,
    double Value,
    string Beside,
    double Baseline,
    Target Target,
    string Unit = "ms"
)
{
    public const string Header =
        "| Measure | Figure | Beside | Figure | Ratio | Target | Result |\n|---|--:|---|--:|--:|---|---|";

    public string ToRow()
    {
        var ratio = Value / Baseline;
        var result =
            Target == Target.None ? ""
            : ratio >= Target.Least && ratio <= Target.Most ? "met"
            : "**missed**";
        return $"| {Measure} | {Show(Value)} | {Beside} | {Show(Baseline)} | "
            + $"{ratio.ToString(ratio < 2 ? "0.000" : "0.0")}x | {Target.Words} | {result} |";
    }

    private string Show(double value) => $"{value.ToString(value < 10 ? "0.00" : value < 100 ? "0.0" : "#,0")} {Unit}";
}

/// <summary>A row cannot be measured, or what it timed gave a wrong result.</summary>
internal sealed class MeasurementException(string message) : Exception(message)
{
    public static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new MeasurementException(otherwise);
        }
    }
}
