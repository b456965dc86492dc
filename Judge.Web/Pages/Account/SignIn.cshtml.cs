using Judge.App.Accounts;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[AllowAnonymous]
[OpenToVisitors]
[OpenInExam(FromAnywhere = true)]
internal sealed class SignInModel(Credentials credentials) : AccountPage
{
    public Task<IActionResult> OnPostAsync(string? password, bool remember) =>
        AttemptAsync(async () =>
        {
            await HttpContext.SignInAsync(await credentials.CheckAsync(Name, password, HttpContext.Origin()), remember);
            return GoBack();
        });
}
