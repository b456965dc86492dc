namespace Judge.Web.Pages.Problems;

/// <summary>What <c>_Editor</c> shows. Wherever it stands, its form goes to <see cref="SubmitModel"/>.</summary>
/// <param name="Problem">A slug.</param>
/// <param name="Contest">The slug of the contest that the submission is for.</param>
internal sealed record EditorView(string Problem, string? Contest = null)
{
    /// <summary>Null on a fresh page, which opens with a draft or a starter.</summary>
    public string? Source { get; init; }

    /// <summary>
    /// Where the source is from, when it may be older than the draft: "submission 12". The text of a refused form is
    /// newer.
    /// </summary>
    public string? Offered { get; init; }

    public string? Language { get; init; }

    /// <summary>For a trial run.</summary>
    public string Input { get; init; } = "";

    public string? UserName { get; init; }

    public string? Error { get; init; }

    public string ProblemUrl =>
        (string.IsNullOrEmpty(Contest) ? "" : $"/contests/{Uri.EscapeDataString(Contest)}")
        + $"/problems/{Uri.EscapeDataString(Problem)}";
}
