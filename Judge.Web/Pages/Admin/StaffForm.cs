using Judge.App.Permissions;
using Judge.App.Teachers;
using Judge.Web.Components;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin;

/// <summary>
/// The forms of <c>_Staff</c>, which problems, contests and classes share. One of its fields is sent.
/// </summary>
internal sealed class StaffForm
{
    /// <summary>The user name of someone to invite.</summary>
    public string? Teacher { get; set; }

    /// <summary>The id of a user.</summary>
    public int? Remove { get; set; }

    /// <summary>The id of the user who is to be the owner.</summary>
    public int? Owner { get; set; }

    /// <param name="title">Of the thing, for the confirmation and the audit log.</param>
    /// <param name="list">Where a viewer goes who has left.</param>
    public async Task<IActionResult> ApplyAsync(PageModel page, Managed thing, string title, string list)
    {
        var services = page.HttpContext.RequestServices;
        var staff = services.GetRequiredService<Staff>();
        page.Confirm(
            Remove is { } leaving ? $"{await staff.RemoveAsync(thing, leaving)} no longer manages {title}."
            : Owner is { } owner ? $"{await staff.HandOverAsync(thing, owner)} now owns {title}."
            : $"{await staff.InviteAsync(thing, Teacher)} can now manage {title}."
        );
        return page.LocalRedirect(Remove == services.GetRequiredService<Viewer>().UserId ? list : page.Request.Path);
    }
}
