using Judge.Web.Components;
using Judge.Web.Pages.Admin.Similarity;
using Judge.Web.Pages.Problems;
using Judge.Web.Pages.Submissions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages;

/// <summary>Registers the classes that several pages share. Nothing else of the pages is named outside them.</summary>
internal static class PageWiring
{
    public static void AddPageParts(this IServiceCollection services) =>
        services
            .PostConfigure<RazorPagesOptions>(SimilarityPage.AddRoutes)
            .AddScoped<EditorLoader>()
            .AddScoped<RunPresenter>()
            .AddScoped<PublicationQuestion>()
            .AddScoped<ProfileLinks>();
}
