namespace Judge.Core.Problems;

/// <summary>
/// A program whose result is declared. Judging it shows whether a problem's tests and limits are right.
/// </summary>
public sealed record JurySolution(string Name, string Language, string Source, Expectation Expected)
{
    /// <summary>The other files of a solution that is a folder. The source is the file where it starts.</summary>
    public IReadOnlyList<ProgramFile> Beside { get; init; } = [];

    /// <summary>The name that those files know the source by. Null for the language's usual one.</summary>
    public string? SourceName { get; init; }
}

/// <param name="Score">Null when any score will do.</param>
public sealed record Expectation(Verdict Verdict, double? Score = null)
{
    // Scores are declared to two decimals.
    private const double Rounding = 0.005 + 1e-9;

    /// <summary>Other verdicts that the solution may end with.</summary>
    public IReadOnlyList<Verdict> Alternatives { get; init; } = [];

    public double? LeastScore { get; init; }

    public double? MostScore { get; init; }

    /// <summary>
    /// Whether the solution must pass every test, with full or partial credit. Only such a solution can make answers
    /// and set the time limit.
    /// </summary>
    public bool DemandsAcceptance() =>
        Verdict == Verdict.AC && Alternatives.All(other => other is Verdict.AC or Verdict.PC);

    public bool IsMetBy(Verdict verdict, double score) =>
        (verdict == Verdict || Alternatives.Contains(verdict))
        && !(score < (Score ?? LeastScore) - Rounding)
        && !(score > (Score ?? MostScore) + Rounding);

    public override string ToString() =>
        string.Join(" or ", Alternatives.Prepend(Verdict).Distinct())
        + (Score, LeastScore, MostScore) switch
        {
            ({ } exact, _, _) => $" {exact:0.##}",
            (_, { } least, { } most) => $" {least:0.##} to {most:0.##}",
            (_, { } least, _) => $" {least:0.##} or more",
            (_, _, { } most) => $" {most:0.##} or less",
            _ => "",
        };
}
