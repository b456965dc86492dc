using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Diagnostics;
using Judge.Web.Excerpts;
using Judge.Web.Pages.Problems;

namespace Judge.Web.Pages.Submissions;

/// <summary>
/// What <c>_Run</c> shows of one run whose files are open: on a test, from the editor, or on the failing input that a
/// search found.
/// </summary>
/// <param name="Name">Labels its parts for a screen reader.</param>
/// <param name="Address">The address, with a query, of the page whose handler File downloads the files.</param>
internal sealed record ShownRun(
    string Name,
    string Address,
    Verdict? Verdict,
    string Message,
    string Stderr,
    OwnSource Source,
    RunExcerpts Excerpts
)
{
    /// <summary>For an interactive problem. It is shown in place of the output and the answer.</summary>
    public TranscriptView? Transcript { get; init; }

    public bool IsInteractive { get; init; }

    /// <summary>Whether the output was compared with an answer.</summary>
    public bool HasAnswer { get; init; } = true;

    /// <summary>The files of which the run's report has only the start.</summary>
    public IReadOnlyList<RunFile> Cut { get; init; } = [];

    /// <summary>The files whose download is whole all the same.</summary>
    public IReadOnlyList<RunFile> KeptWhole { get; init; } = [];

    public IEnumerable<ShownFile> Files =>
        IsInteractive
            ? [File(RunFile.Input, "What the interactor knew", Excerpts.Input)]
            :
            [
                File(RunFile.Input, "Input", Excerpts.Input),
                .. HasAnswer
                    ?
                    [
                        File(
                            RunFile.Answer,
                            Excerpts.IsCompared ? "Expected output" : "A right output",
                            Excerpts.Answer
                        ),
                    ]
                    : Array.Empty<ShownFile>(),
                File(RunFile.Output, "The program's output", Excerpts.Output),
            ];

    private ShownFile File(RunFile file, string title, Excerpt? excerpt) =>
        new(Address, file, title, excerpt, Cut.Contains(file), KeptWhole.Contains(file));
}

/// <param name="Excerpt">Null where the file was not kept.</param>
internal sealed record ShownFile(
    string Address,
    RunFile File,
    string Title,
    Excerpt? Excerpt,
    bool IsCut,
    bool IsKeptWhole = false
);
