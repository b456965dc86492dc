using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Components;

internal static class Flash
{
    public const string Key = "Flash";

    /// <summary>Confirms an action at the top of the next page that this reader sees.</summary>
    public static void Confirm(this PageModel page, string message) => page.TempData[Key] = message;
}
