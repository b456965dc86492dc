using Judge.App.Authoring;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class HistoryModel(RevisionHistory history, DraftPublisher draftPublisher) : DraftPage
{
    private const string PageSize = "10";

    public Paged<PastRevision> Revisions { get; private set; } = null!;

    public IReadOnlyList<DraftEdit> DraftEdits { get; private set; } = [];

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync([FromForm] string? number) =>
        IfUnchangedAsync(async origin =>
        {
            var revision = (int)TypedNumber.Parse(number, "The revision", 1, Draft.RevisionNumber);
            await draftPublisher.RestoreAsync(origin, revision);
            return Done(
                $"Restored revision {revision} of {Draft.Problem.Slug} as the draft. It counts once you publish it.",
                Draft.Url("publish")
            );
        });

    protected override async Task LoadTabAsync()
    {
        Revisions = await history.RevisionsAsync(Draft, Paging.Parse(PageNumber, PageSize));
        DraftEdits = await history.UnpublishedEditsAsync(Draft.Problem.Id);
    }
}
