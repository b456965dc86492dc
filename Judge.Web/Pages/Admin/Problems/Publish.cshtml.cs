using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class PublishModel(DraftPublisher draftPublisher, Previews previews, Audits audits) : DraftPage
{
    public PublishReview Review { get; private set; } = null!;

    public AuditView? Audit { get; private set; }

    /// <summary>The note for the history, as it was typed when a preview was started or discarded.</summary>
    public string? Note => Review.Preview?.Note ?? Request.Query["note"];

    public IActionResult OnGet() => Page();

    public LiveFragment OnGetRelease() =>
        Live(
            "_Review",
            (services, draft) =>
                services
                    .GetRequiredService<DraftPublisher>()
                    .ReviewAsync(draft, Review.Paging, services.GetRequiredService<Visibility>()),
            review => review.IsFinal,
            Topic.Results
        );

    public Task<IActionResult> OnPostAsync(
        [FromForm] string? note,
        [FromForm] string? show,
        [FromForm] string? apply
    ) =>
        IfUnchangedAsync(async origin =>
        {
            var number = await draftPublisher.PublishAsync(
                origin,
                note?.Trim() ?? "",
                asPreviewed: apply == "yes",
                show: show == "yes"
            );
            var visibility = await Get<ProblemAudiences>().DescribeAsync(Draft.Problem.Id);
            return Done(
                $"Published revision {number} of {Draft.Problem.Slug}. {visibility}",
                $"/problems/{Draft.Problem.Slug}"
            );
        });

    public Task<IActionResult> OnPostPreviewAsync([FromForm] string? note) =>
        IfUnchangedAsync(async origin =>
        {
            await previews.StartAsync(origin, note?.Trim() ?? "");
            return Done(null);
        });

    public async Task<IActionResult> OnPostDiscardPreviewAsync([FromForm] string? note)
    {
        await previews.DiscardAsync(Draft.Problem.Id);
        return Done(
            "The preview is discarded. No result has changed.",
            Draft.Url(note is null ? "publish" : $"publish?note={Uri.EscapeDataString(note.Head(Bounds.RevisionNote))}")
        );
    }

    public Task<IActionResult> OnPostTakeUpdateAsync() =>
        IfUnchangedAsync(async origin =>
        {
            await Get<ProblemUpdater>().TakeHeldAsync(origin, Draft);
            return Done("The update is in the draft. No result has changed yet.");
        });

    public Task<IActionResult> OnPostDiscardAsync() =>
        IfUnchangedAsync(async origin =>
        {
            await draftPublisher.DiscardAsync(origin);
            return Draft.Published is null
                ? Done($"Deleted the problem {Draft.Problem.Slug}.", EditorTabs.Root)
                : Done($"Discarded the draft of {Draft.Problem.Slug}.", Draft.Url());
        });

    protected override async Task LoadTabAsync() =>
        (Review, Audit) = (
            await draftPublisher.ReviewAsync(Draft, Paging.Parse(PageNumber), Get<Visibility>()),
            await audits.FindAsync(Draft)
        );
}
