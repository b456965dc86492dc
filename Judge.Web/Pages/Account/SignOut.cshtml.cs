using Judge.App.Exams;
using Judge.App.Permissions;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Components;
using Judge.Web.Exams;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Account;

// The handler checks the anti-forgery token itself. A user who signs out from a stale page is then asked again, and
// does not get an error page while still signed in.
[IgnoreAntiforgeryToken]
[AllowAnonymous]
[OpenToVisitors]
[OpenInExam(FromAnywhere = true)]
internal sealed class SignOutModel(IAntiforgery antiforgery, Viewer viewer, ExamLog examLog) : PageModel
{
    public async Task<IActionResult> OnPostAsync()
    {
        if (User.Identity is { IsAuthenticated: true })
        {
            if (!await antiforgery.IsRequestValidAsync(HttpContext))
            {
                return RedirectToPage();
            }

            if (viewer.Exam is { } exam)
            {
                await examLog.NoteSignOutAsync(exam.ContestId, HttpContext.ExamVisitOf(viewer));
            }

            await HttpContext.SignOutUserAsync();
        }

        // This also drops what was left for the user's next page, such as a new token.
        TempData.Clear();
        this.Confirm(Flash.SignedOut);

        return LocalRedirect("/problems");
    }
}
