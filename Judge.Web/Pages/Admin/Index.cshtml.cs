using Judge.App.Operations;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin;

internal sealed class OverviewModel(OverviewReader reader) : PageModel
{
    private readonly Topic[] topics = [Topic.Queue, Topic.Results, Topic.Drafts];

    public Overview Overview { get; private set; } = null!;

    public async Task OnGetAsync() => Overview = await reader.ReadAsync();

    public LiveFragment OnGetLive() =>
        LiveFragment.Of<Overview>(
            "_Overview",
            async services => await services.GetRequiredService<OverviewReader>().ReadAsync(),
            topics
        );
}
