using Judge.App.Authoring;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class CopyModel(ProblemCopier copier, ProblemCreator creator) : EditorPage
{
    public CopyOffer Offer { get; private set; } = null!;

    public string ProposedSlug { get; private set; } = "";

    public static string AddressOf(Problem problem) => $"{EditorTabs.Root}/new/copy/{problem.Slug}";

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync([FromForm] string? title, [FromForm] string? slug) =>
        ActAsync(async () =>
        {
            title = ProblemNames.Title(title);
            var draft = await copier.CopyAsync(Offer, ProblemNames.Slug(slug, title), title);
            return Done(
                $"Created the problem {draft.Problem.Slug} as a copy of {Offer.Original.Slug}. Learners do not see it yet.",
                draft.Url(Offer.IsWhole ? "statement" : "tests")
            );
        });

    protected override async Task<bool> LoadAsync()
    {
        if (await copier.OfferAsync((string?)RouteData.Values["problem"]) is not { } offer)
        {
            return false;
        }

        (Offer, ProposedSlug) = (offer, await creator.FreeSlugAsync(offer.Original.Slug));
        return true;
    }
}
