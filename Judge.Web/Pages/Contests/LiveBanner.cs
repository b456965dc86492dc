using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Web.Live;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Contests;

/// <summary>The contest's clock, tabs and latest message, which <c>_Head</c> puts at the top of a page.</summary>
internal static class LiveBanner
{
    /// <param name="view">Null on a page that is in no contest. The fragment then does not exist.</param>
    public static LiveFragment Of(ContestView? view, Viewer viewer)
    {
        var slug = view?.Contest.Slug;
        return LiveFragment.Of<ContestView>(
            "/Pages/Contests/_Banner.cshtml",
            async services =>
                slug is null
                    ? null
                    : await services
                        .GetRequiredService<ContestReader>()
                        .ReadAsync(services.GetRequiredService<Visibility>(), slug),
            view?.TopicsFor(viewer) ?? [],
            lasts: latest => latest.Deadline - latest.Now
        );
    }
}
