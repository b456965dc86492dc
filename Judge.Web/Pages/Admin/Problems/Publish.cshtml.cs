using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>What publishing a draft would do, as far as that is known.</summary>
internal sealed record Release(DraftState Draft, Preview? Preview, bool CanChangeResults, Paging Paging)
{
    public bool IsSettled => !Draft.IsBusy && (Preview is not { IsOutdated: false } || Preview.Done == Preview.Total);

    public Paged<PreviewChange> Changes => Paging.Slice(Preview?.Changes ?? []);

    public IEnumerable<string> Warnings =>
        [
            .. DefinitionRules.Warnings(Draft.Definition),
            .. Draft.Definition.Statements.Count == 0 ? ["The problem has no statement."] : Array.Empty<string>(),
            .. Draft.Warnings,
            .. (Draft.Job(DraftJobKind.Solutions)?.Report.Solutions ?? [])
                .Where(result => !result.AsExpected)
                .Select(result => $"The jury solution {result.Name} does not get its expected result."),
        ];
}

internal sealed class PublishModel(DraftPublisher draftPublisher, Previews previews) : DraftPage
{
    public const int LongestNote = Bounds.RevisionNote;

    public Release Release { get; private set; } = null!;

    public IActionResult OnGet() => Page();

    public IActionResult OnGetRelease() => Live("_Release", ReadAsync, release => release.IsSettled, Topic.Results);

    public Task<IActionResult> OnPostAsync() =>
        IfUnchangedAsync(async origin =>
        {
            var (note, show) = (Field("note"), Field("show") == "yes");
            var number = await draftPublisher.PublishAsync(
                origin,
                note[..Math.Min(note.Length, LongestNote)],
                asPreviewed: Field("apply") == "yes",
                show
            );
            return Done(
                $"Published revision {number} of {Draft.Problem.Slug}. "
                    + $"{(show || Draft.Problem.IsPublic ? "Learners can see it." : "It stays hidden until you make it public or put it in a contest.")}",
                $"/problems/{Draft.Problem.Slug}"
            );
        });

    public Task<IActionResult> OnPostPreviewAsync() =>
        IfUnchangedAsync(async origin =>
        {
            await previews.StartAsync(origin);
            return Done(null);
        });

    public async Task<IActionResult> OnPostDiscardPreviewAsync()
    {
        await previews.DiscardAsync(Draft.Problem.Id);
        return Done("The preview is discarded. No result has changed.");
    }

    public Task<IActionResult> OnPostDiscardAsync() =>
        IfUnchangedAsync(async origin =>
        {
            await draftPublisher.DiscardAsync(origin);
            return Draft.Published is null
                ? Done($"Deleted the problem {Draft.Problem.Slug}.", EditorTabs.Root)
                : Done($"Discarded the draft of {Draft.Problem.Slug}.", Draft.Url());
        });

    protected override async Task LoadTabAsync() => Release = await ReadAsync(HttpContext.RequestServices, Draft);

    private async Task<Release> ReadAsync(IServiceProvider services, DraftState draft)
    {
        var reader = services.GetRequiredService<Previews>();
        return new Release(
            draft,
            await reader.ReadAsync(draft),
            await reader.CanChangeResultsAsync(draft),
            Paging.Parse(Request.Query["page"])
        );
    }
}
