namespace Judge.Core.Problems;

/// <summary>How a search for a failing input ended.</summary>
public sealed record SearchResult
{
    public bool Found { get; init; }

    /// <summary>The name of the sample, if the failing input is one.</summary>
    public string? Sample { get; init; }

    /// <summary>
    /// The failing input. Unless it is a sample, it is never cut short, so that it can become a test.
    /// </summary>
    public string Input { get; init; } = "";

    /// <summary>The start of the reference's answer, or on an interactive problem of its transcript.</summary>
    public string Expected { get; init; } = "";

    /// <summary>The start of the program's output, or of its transcript.</summary>
    public string Output { get; init; } = "";

    /// <summary>The verdict on the failing input, or CE when the source does not compile.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>
    /// Why the output is wrong. If no input was found: how much was tried, why the search could not run, or the
    /// compiler's log.
    /// </summary>
    public string Message { get; init; } = "";

    public string Stderr { get; init; } = "";

    /// <summary>The SVG that the problem's painter drew of the output.</summary>
    public string? Picture { get; init; }

    /// <summary>How many different inputs the program was judged on, including those tried while shrinking.</summary>
    public int Tried { get; init; }

    /// <summary>
    /// The problem does not offer the search, or its jury programs failed before any input was tried.
    /// </summary>
    public bool Unavailable { get; init; }

    /// <summary>
    /// The first failure of a generator, the reference or the checker. It can quote their sources, so only admins may
    /// see it.
    /// </summary>
    public string? Fault { get; init; }

    /// <summary>How long the search took, not counting compilation.</summary>
    public TimeSpan Time { get; init; }
}
