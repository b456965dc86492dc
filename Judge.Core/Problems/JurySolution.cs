namespace Judge.Core.Problems;

/// <summary>A program whose result is known, which holds a problem's tests and limits to account.</summary>
public sealed record JurySolution(string Name, string Language, string Source, Expectation Expected);

/// <param name="Score">Null when any score will do.</param>
public sealed record Expectation(Verdict Verdict, double? Score = null)
{
    /// <summary>Scores are declared to two decimals.</summary>
    public bool IsMetBy(Verdict verdict, double score) => verdict == Verdict && (Score is not { } expected || Math.Abs(score - expected) <= 0.005 + 1e-9);

    public override string ToString() => Score is null ? $"{Verdict}" : $"{Verdict} {Score:0.##}";
}
