using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Judge.Web.Pages.Problems;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Standings;

[AllowAnonymous]
internal sealed class StatisticsModel(Visibility visibility, DefinitionCache definitions, StatisticsReader reader)
    : ProblemPage(visibility, definitions)
{
    public string? Language => Request.Query["language"];

    public ProblemStatistics Statistics { get; private set; } = null!;

    private Paging Paging => Paging.Parse(Request.Query["page"]);

    public async Task<IActionResult> OnGetAsync(string slug)
    {
        if (await reader.ReadAsync(slug, Language, Paging) is not { } statistics)
        {
            return NotFound();
        }

        Statistics = statistics;
        return Page();
    }

    public IActionResult OnGetLive(string slug) =>
        LiveFragment.Of(
            "_Statistics",
            services => services.GetRequiredService<StatisticsReader>().ReadAsync(slug, Language, Paging),
            [Topic.Results]
        );
}
