using Judge.App.Problems;
using Judge.App.Standings;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Judge.Web.Pages.Problems;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Standings;

[AllowAnonymous]
internal sealed class StatisticsModel(ProblemReader problems, StatisticsReader reader) : ProblemPage(problems)
{
    [FromQuery(Name = "page")]
    public string? PageNumber { get; set; }

    [FromQuery]
    public string? Language { get; set; }

    public ProblemStatistics Statistics { get; private set; } = null!;

    private Paging Paging => Paging.Parse(PageNumber);

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.ReadAsync(Slug, Language, Paging) is not { } statistics)
        {
            return NotFound();
        }

        Statistics = statistics;
        await LoadHelpAsync();
        return Page();
    }

    public LiveFragment OnGetLive() =>
        LiveFragment.Of(
            "_Statistics",
            services => services.GetRequiredService<StatisticsReader>().ReadAsync(Slug, Language, Paging),
            [Topic.Results]
        );
}
