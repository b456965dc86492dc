using Judge.App.Exams;
using Judge.Core.Languages;
using Judge.Core.Problems;

namespace Judge.Web.Pages.Problems;

/// <summary>What <c>_Editor</c> shows. On every page, its form posts to <see cref="SubmitModel"/>.</summary>
/// <param name="Problem">A slug.</param>
/// <param name="Contest">The slug of the contest that the submission is for.</param>
internal sealed record EditorView(string Problem, string? Contest = null)
{
    /// <summary>Null on a fresh page, which opens with a draft or a starter.</summary>
    public string? Source { get; init; }

    /// <summary>
    /// Names where the source is from, such as "submission 12", when the browser may hold a newer draft. It is null for
    /// the text of a refused form, which is the newest.
    /// </summary>
    public string? Offered { get; init; }

    public string? Language { get; init; }

    /// <summary>For a trial run.</summary>
    public string Input { get; init; } = "";

    public VisualiserForm Visualiser { get; init; } = new();

    public string? UserName { get; init; }

    public string? Error { get; init; }

    /// <summary>This and the three members below are set by <see cref="EditorLoader"/>.</summary>
    public ProblemDefinition? Definition { get; init; }

    /// <summary>Null outside exams.</summary>
    public ExamWork? Exam { get; init; }

    public IReadOnlyList<Language> Languages { get; init; } = [];

    /// <summary>Null when no language that the problem permits is installed.</summary>
    public Language? Chosen { get; init; }

    /// <summary>Whether the form for output files is shown in place of the editor.</summary>
    public bool TakesOutputs => Definition is { OutputOnly: true } && Source is null;

    public string ProblemUrl =>
        (string.IsNullOrEmpty(Contest) ? "" : $"/contests/{Uri.EscapeDataString(Contest)}")
        + $"/problems/{Uri.EscapeDataString(Problem)}";
}
