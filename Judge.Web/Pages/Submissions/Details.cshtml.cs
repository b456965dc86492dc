using System.Text;
using Judge.App.Permissions;
using Judge.App.Reviews;
using Judge.App.Submissions;
using Judge.App.Tryouts;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Submissions;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Judge.Web.Authorization;
using Judge.Web.Components;
using Judge.Web.Exams;
using Judge.Web.Live;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Submissions;

/// <summary>What <c>_Result</c> shows.</summary>
/// <param name="Search">Null unless the viewer may ask for a failing input.</param>
internal sealed record ResultView(SubmissionView Submission, SearchView? Search)
{
    public bool IsSearching => Search is { Latest.IsDone: false };

    public bool IsFinal => Submission.IsFinal && !IsSearching;
}

[AllowAnonymous]
[OpenInExam]
internal sealed class DetailsModel(
    SubmissionReader reader,
    CommentReader comments,
    OfferedLanguages languages,
    BlobStore blobs
) : ResultPage
{
    /// <summary>All waiting pages share one read of the queue, and none is drawn again when the queue moves.</summary>
    private static readonly LiveFragment Places = LiveFragment.Undrawn<Dictionary<long, int>>(
        async services => await services.GetRequiredService<QueuePlaces>().OfAllAsync(),
        Topic.Queue
    );

    public ResultView Result { get; private set; } = null!;

    /// <summary>Null where the viewer may not see it.</summary>
    public string? Source { get; private set; }

    public Discussion Discussion { get; private set; } = null!;

    public List<(long Id, ResultSummary Result)> Siblings { get; private set; } = [];

    /// <summary>The list of the author's attempts on the problem. In a contest, it is that of their row.</summary>
    public string AttemptsUrl =>
        Result.Submission.Row switch
        {
            { Contest: null } row => $"/submissions?user={row.User}&problem={row.Problem}",
            { ParticipantId: { } id } row =>
                $"/contests/{row.Contest}/submissions?participant={id}&problem={row.Problem}",
            var row => $"/contests/{row.Contest}/submissions?upsolver={row.UserId}&problem={row.Problem}",
        };

    public async Task<IActionResult> OnGetAsync()
    {
        if (await ReadAsync(HttpContext.RequestServices) is not { Submission: var view } result)
        {
            return NotFound();
        }

        (Result, Source, Siblings) = (result, await reader.ReadSourceAsync(view), await reader.SiblingsAsync(view));
        Discussion = await comments.OpenAsync(view);
        return Page();
    }

    public LiveFragment OnGetLive() =>
        LiveFragment.Of("_Result", ReadAsync, [Topic.Submission(Id), Topic.Tests], view => view.IsFinal) with
        {
            IsAwaited = true,
            Overlay = Overlay.Of<Dictionary<long, int>>("/Pages/Submissions/_Place.cshtml", places =>
                places.TryGetValue(Id, out var place) ? new(place, place) : null
            ) with
            {
                From = Places,
                IsAllowedBy = view => ((ResultView)view).Submission.PlaceInQueue is not null,
            },
        };

    [AuthorizeHandler(Policies.SignedIn)]
    public async Task<IActionResult> OnPostSearchAsync(
        [FromServices] TryoutIntake tryouts,
        [FromServices] Visibility visibility
    )
    {
        if (await reader.ReadAsync(Id) is null)
        {
            return NotFound();
        }

        await tryouts.SearchAsync(visibility, Id);
        return LocalRedirect($"/submissions/{Id}");
    }

    /// <param name="line">Empty for the whole submission.</param>
    [AuthorizeHandler(Policies.SignedIn)]
    public async Task<IActionResult> OnPostCommentAsync(
        [FromServices] CommentPosting posting,
        string? line,
        string? text
    )
    {
        if (await reader.ReadAsync(Id) is null)
        {
            return NotFound();
        }

        var number =
            string.IsNullOrWhiteSpace(line) ? 0
            : int.TryParse(line, out var parsed) ? parsed
            : throw new BadInputException("Give the line as a whole number, or leave it empty.");
        await posting.AddAsync(Id, number, text);
        this.Confirm("Your comment is sent.");
        return LocalRedirect(CommentThread.UrlOf(Id, number));
    }

    [AuthorizeHandler(Policies.SignedIn)]
    public async Task<IActionResult> OnPostDeleteCommentAsync([FromServices] CommentPosting posting, long comment)
    {
        if (await reader.ReadAsync(Id) is null)
        {
            return NotFound();
        }

        await posting.DeleteAsync(Id, comment);
        this.Confirm("The comment is deleted.");
        return LocalRedirect($"/submissions/{Id}");
    }

    public async Task<IActionResult> OnGetSourceAsync() =>
        await reader.ReadAsync(Id) is not { } view || await reader.ReadSourceAsync(view) is not { } source ? NotFound()
        : view.Row.Language == SubmittedOutputs.Language
            ? new ZipDownload(
                $"{view.Row.Problem}-{Id}.zip",
                SubmittedFiles.Of(view.Row, source, languages, blobs).ToAsyncEnumerable()
            )
        : File(
            Encoding.UTF8.GetBytes(source),
            "text/plain; charset=utf-8",
            SubmittedFiles.NameOfSource(view.Row, languages)
        );

    private async Task<ResultView?> ReadAsync(IServiceProvider services) =>
        await services.GetRequiredService<SubmissionReader>().ReadAsync(Id) is { } view
            ? new ResultView(view, await services.GetRequiredService<TryoutReader>().SearchOfAsync(view))
            : null;
}
