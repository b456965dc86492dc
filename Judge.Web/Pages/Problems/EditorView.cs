namespace Judge.Web.Pages.Problems;

/// <summary>What <c>_Editor</c> shows. Wherever it stands, its form goes to <see cref="SubmitModel"/>.</summary>
/// <param name="Problem">A slug.</param>
/// <param name="Contest">The slug of the contest that the submission is for.</param>
internal sealed record EditorView(string Problem, string? Contest = null)
{
    /// <summary>The text of a form that was refused. Null on a fresh page, which opens with a draft or a starter.</summary>
    public string? Source { get; init; }

    public string? Language { get; init; }

    public string? UserName { get; init; }

    public string? Error { get; init; }
}
