using Judge.App.Assignments;
using Judge.Core;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

internal sealed class ProgressModel(MarkReader marks) : HomeworkPage
{
    [FromQuery(Name = "page")]
    public string? PageNumber { get; set; }

    public HomeworkGrid Grid { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await ReadAsync(marks) is not { } grid)
        {
            return NotFound();
        }

        Grid = grid;
        return Page();
    }

    public LiveFragment OnGetLive() =>
        LiveFragment.Of(
            "_Grid",
            services => ReadAsync(services.GetRequiredService<MarkReader>()),
            [Topic.Results, Homework.Class.Topic]
        );

    private Task<HomeworkGrid?> ReadAsync(MarkReader reader) =>
        reader.GridAsync(Homework.ClassId, Homework.Id, Paging.Parse(PageNumber));
}
