namespace Judge.Core.Problems;

public enum CheckerKind
{
    Tokens,
    Exact,
    CaseInsensitive,
    Numeric,

    /// <summary>The special checker of a built-in problem.</summary>
    BuiltIn,
}

/// <summary>How a problem's outputs are checked.</summary>
public sealed record CheckerChoice
{
    public CheckerKind Kind { get; init; } = CheckerKind.Tokens;

    /// <summary>For <see cref="CheckerKind.BuiltIn"/>: the slug of the problem that the checker was written for.</summary>
    public string? Name { get; init; }

    /// <summary>For <see cref="CheckerKind.Numeric"/>. A number within either tolerance passes.</summary>
    public double AbsoluteTolerance { get; init; }

    public double RelativeTolerance { get; init; }
}
