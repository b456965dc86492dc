using Judge.App.Submissions;
using Judge.Core.Submissions;
using Judge.Web.Exams;
using Judge.Web.Excerpts;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Submissions;

/// <summary>Any two submissions whose sources the viewer may read, the older first.</summary>
[AllowAnonymous]
[OpenInExam]
internal sealed class CompareModel(SubmissionReader reader) : ResultPage
{
    [FromQuery]
    public long From { get; set; }

    [FromQuery]
    public long To { get; set; }

    public SubmissionRow Older { get; private set; } = null!;

    public SubmissionRow Newer { get; private set; } = null!;

    public SourceDiff Diff { get; private set; } = null!;

    /// <summary>Only on a scored problem.</summary>
    public TestComparison? ByTest { get; private set; }

    protected override long SubmissionId => Math.Max(From, To);

    public async Task<IActionResult> OnGetAsync()
    {
        if (
            await ReadAsync(Math.Min(From, To)) is not { } older
            || await ReadAsync(Math.Max(From, To)) is not { } newer
        )
        {
            return NotFound();
        }

        (Older, Newer, Diff) = (older.View.Row, newer.View.Row, SourceDiff.Between(older.Source, newer.Source));
        ByTest = TestComparison.Of(older.View, newer.View);
        return Page();
    }

    private async Task<(SubmissionView View, string Source)?> ReadAsync(long id) =>
        await reader.ReadAsync(id) is { Row.Language: not SubmittedOutputs.Language } view
        && await reader.ReadSourceAsync(view) is { } source
            ? (view, source)
            : null;
}
