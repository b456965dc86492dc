using Judge.Data.Entities;
using Judge.Web.Authorization;
using Judge.Web.Live;
using Judge.Web.Pages.Submissions;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Tryouts;

/// <summary>A trial run. With JavaScript, the editor takes only its live updates from here.</summary>
[Authorize(Policy = Policies.SignedIn)]
internal sealed class RunModel(TryoutReader reader) : PageModel
{
    [FromRoute]
    public long Id { get; set; }

    /// <summary>The slug of the contest from whose page it was started.</summary>
    [FromQuery]
    public string? Contest { get; set; }

    public TryoutView Run { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.ReadAsync(Id) is not { } run)
        {
            return NotFound();
        }

        Run = run;
        return run.Row.SubmissionId is { } searched ? LocalRedirect($"/submissions/{searched}") : Page();
    }

    public IActionResult OnGetLive() =>
        LiveFragment.Of(
            "_Tryout",
            services => services.GetRequiredService<TryoutReader>().ReadAsync(Id),
            [Tryout.TopicOf(Id)],
            run => run.IsDone
        );

    public async Task<IActionResult> OnGetFileAsync(int index, TestFile file) =>
        await reader.OpenAsync(Id, index, file) is { } content
            ? File(content, "text/plain; charset=utf-8", $"{file.ToString().ToLowerInvariant()}.txt")
            : NotFound();
}
