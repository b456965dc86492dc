using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Components;

internal static class Flash
{
    public const string Key = "Flash";

    /// <summary>The page that shows this also clears what the browser stored for the user.</summary>
    public const string SignedOut = "You are signed out.";

    /// <summary>
    /// Confirms an action at the top of the next page that this reader sees. On an admin's page it also enters the
    /// audit log.
    /// </summary>
    public static void Confirm(this PageModel page, string message) =>
        page.TempData[Key] = page.HttpContext.Items[Key] = message;

    /// <summary>What this request has confirmed, if anything.</summary>
    public static string? Confirmation(this PageModel page) => page.HttpContext.Items[Key] as string;
}
