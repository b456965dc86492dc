using Judge.Core;
using Judge.Core.Diagnostics;
using Judge.Web.Excerpts;
using Judge.Web.Pages.Problems;

namespace Judge.Web.Pages.Submissions;

/// <summary>
/// What <c>_Run</c> shows of one run whose files are open: on a test, from the editor, or on a search's find.
/// </summary>
/// <param name="Name">Tells its parts from another run's, for a screen reader.</param>
/// <param name="Address">With a query. Its handler File gives the files.</param>
internal sealed record ShownRun(
    string Name,
    string Address,
    Verdict? Verdict,
    string Message,
    string Stderr,
    OwnSource Source,
    Evidence Evidence
)
{
    /// <summary>With an interactor, it stands in for the two outputs.</summary>
    public TranscriptView? Transcript { get; init; }

    public bool IsInteractive { get; init; }

    /// <summary>Whether the output was held against an answer.</summary>
    public bool HasAnswer { get; init; } = true;

    /// <summary>The files of which only the start was kept.</summary>
    public IReadOnlyList<TestFile> Cut { get; init; } = [];

    public IEnumerable<ShownFile> Files =>
        IsInteractive
            ? [File(TestFile.Input, "What the interactor knew", Evidence.Input)]
            :
            [
                File(TestFile.Input, "Input", Evidence.Input),
                .. HasAnswer
                    ?
                    [
                        File(
                            TestFile.Answer,
                            Evidence.IsCompared ? "Expected output" : "A right output",
                            Evidence.Answer
                        ),
                    ]
                    : Array.Empty<ShownFile>(),
                File(TestFile.Output, "The program's output", Evidence.Output),
            ];

    private ShownFile File(TestFile file, string title, Excerpt? excerpt) =>
        new(Address, file, title, excerpt, Cut.Contains(file));
}

/// <param name="Excerpt">Null where the file was not kept.</param>
internal sealed record ShownFile(string Address, TestFile File, string Title, Excerpt? Excerpt, bool IsCut);
