using System.Net;
using System.Text.Json.Serialization;
using Judge.App.Submissions;
using Judge.Core;

namespace Judge.Web.Clients;

/// <summary>
/// A submission as Kattis's client reads it. It picks the tests, the time and the score out of a row of HTML.
/// </summary>
internal sealed record KattisStatus(
    [property: JsonPropertyName("status_id")] KattisState State,
    [property: JsonPropertyName("testcase_index")] int TestsDone,
    [property: JsonPropertyName("row_html")] string Row,
    [property: JsonPropertyName("feedback_html")] string Feedback
)
{
    public static KattisStatus Of(SubmissionView view)
    {
        var report = view.Report;

        // The client stops drawing at the first test that did not run, so those go last.
        List<string> marks =
        [
            .. view
                .Tests.Select(test =>
                    test.Verdict switch
                    {
                        null or Verdict.SK => "empty",
                        Verdict.AC => "accepted",
                        _ => "rejected",
                    }
                )
                .OrderBy(mark => mark == "empty"),
        ];
        var score = report.Score is { } points && report.Verdict != Verdict.CE ? $" ({points:0.##})" : "";

        // The client treats the first icon as the verdict's, and counts the others as tests.
        var row =
            $"<div data-type=\"status\"><i></i>{report.Verdict?.InWords()}{score}</div><div "
            + $"data-type=\"cpu\">{(view.Row.CpuMs ?? 0) / 1000.0:0.00} s</div>"
            + string.Concat(marks.Select(mark => $"<i class=\"is-{mark}\" title=\"{mark}\"></i>"));
        var feedback = report.Compile is { Log.Length: > 0 } compile
            ? $"<pre>{WebUtility.HtmlEncode(Printable(compile.Log.TrimEnd()))}</pre>"
            : "";
        return new KattisStatus(
            StateOf(view.Row.Status, report.Verdict),
            marks.Count(mark => mark != "empty"),
            row,
            feedback
        );
    }

    // The client writes the log to a terminal as it is.
    private static string Printable(string text) =>
        string.Concat(text.Where(c => !char.IsControl(c) || c is '\n' or '\t'));

    private static KattisState StateOf(JudgingStatus status, Verdict? verdict) =>
        (status, verdict) switch
        {
            (JudgingStatus.Queued, _) => KattisState.New,
            (JudgingStatus.Judging, _) => KattisState.Running,
            (_, Verdict.AC) => KattisState.Accepted,
            (_, Verdict.WA or Verdict.PC) => KattisState.WrongAnswer,
            (_, Verdict.TLE) => KattisState.TimeLimit,
            (_, Verdict.MLE) => KattisState.MemoryLimit,
            (_, Verdict.OLE) => KattisState.OutputLimit,
            (_, Verdict.RTE) => KattisState.RunTimeError,
            (_, Verdict.CE) => KattisState.CompileError,
            _ => KattisState.JudgeError,
        };
}

/// <summary>The client's status codes. It polls until it gets one above <see cref="Running"/>.</summary>
internal enum KattisState
{
    New = 1,
    Running = 5,
    JudgeError = 6,
    CompileError = 8,
    RunTimeError = 9,
    MemoryLimit = 10,
    OutputLimit = 11,
    TimeLimit = 12,
    WrongAnswer = 14,
    Accepted = 16,
}
