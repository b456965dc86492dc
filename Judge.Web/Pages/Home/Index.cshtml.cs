using Judge.App.Assignments;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Home;

[Authorize(Policy = Policies.SignedIn)]
internal sealed class IndexModel(HomeReader reader) : PageModel
{
    public HomeView Home { get; private set; } = null!;

    public async Task OnGetAsync() => Home = await reader.ReadAsync();
}
