using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Components;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Account;

[AllowAnonymous]
[OpenToVisitors]
internal sealed class ProviderModel(
    OidcSettings settings,
    ProviderAccounts accounts,
    Registration registration,
    Viewer viewer
) : AccountPage
{
    public string Provider => settings.Name;

    /// <summary>Set while the page asks whether to link an account, or to create one.</summary>
    public ProviderAnswer? Answer { get; private set; }

    public Task<IActionResult> OnGetAsync() => GoToProviderAsync(linksUser: null);

    [AuthorizeHandler(Policies.SignedIn)]
    public Task<IActionResult> OnGetLinkAsync() => GoToProviderAsync(viewer.UserId);

    public Task<IActionResult> OnGetBackAsync() =>
        AttemptAsync(async () =>
        {
            var answer = await RequireAnswerAsync();
            if (answer.LinksUser is null)
            {
                if (await accounts.FindAsync(answer.Identity) is { } user)
                {
                    return await SignInAsync(user);
                }

                await RequireSignUpAsync();
                Name = await accounts.ProposeNameAsync(answer.Identity);
            }

            Answer = answer;
            return Page();
        });

    public IActionResult OnGetRefused() =>
        Fail(StatusCodes.Status403Forbidden, $"The sign-in was cancelled, or {Provider} did not allow it.");

    public IActionResult OnGetFailed() =>
        Fail(
            StatusCodes.Status400BadRequest,
            $"The sign-in through {Provider} could not be completed. It may have taken too long, or cookies may be "
                + "blocked. If it fails again, tell an admin, who can read the cause in the server's log."
        );

    public Task<IActionResult> OnPostSignUpAsync() =>
        AttemptAsync(async () =>
        {
            var answer = await RequireAnswerAsync();
            await RequireSignUpAsync();
            Answer = answer.LinksUser is null ? answer : throw Expired();
            return await SignInAsync(await accounts.SignUpAsync(answer.Identity, Name, HttpContext.SenderAddress()));
        });

    /// <summary>Another site can start the way to the provider, so only this form links an account.</summary>
    [AuthorizeHandler(Policies.SignedIn)]
    public Task<IActionResult> OnPostLinkAsync() =>
        AttemptAsync(async () =>
        {
            var answer = await RequireAnswerAsync();
            await accounts.LinkAsync(answer.LinksUser ?? throw Expired(), answer.Identity);
            await HttpContext.ForgetProviderAnswerAsync();
            this.Confirm($"You can now sign in with {Provider}.");
            return LocalRedirect("/account");
        });

    [AuthorizeHandler(Policies.SignedIn)]
    public Task<IActionResult> OnPostUnlinkAsync() =>
        AttemptAsync(async () =>
        {
            await accounts.UnlinkAsync(viewer.UserId!.Value, settings.Issuer);
            this.Confirm($"Your account is no longer linked to {Provider}.");
            return LocalRedirect("/account");
        });

    private async Task<IActionResult> GoToProviderAsync(int? linksUser) =>
        await HttpContext.TryGoToProviderAsync(LocalReturnUrl, linksUser)
            ? new EmptyResult()
            : Fail(
                StatusCodes.Status502BadGateway,
                $"{Provider} does not answer, or does not know this site. "
                    + "Try again later, and tell an admin if it lasts."
            );

    private async Task<ProviderAnswer> RequireAnswerAsync() =>
        await HttpContext.ProviderAnswerAsync() is { } answer
        && settings.IsIssuer(answer.Identity.Issuer)
        && (answer.LinksUser is null || answer.LinksUser == viewer.UserId)
            ? answer
            : throw Expired();

    private BadInputException Expired() => new($"This answer from {Provider} is used up or too old. Start again.");

    private async Task RequireSignUpAsync()
    {
        if (!settings.AlwaysSignsUp && await registration.IsClosedAsync())
        {
            throw new BadInputException(
                $"No account here is linked to yours at {Provider}, and registration is closed. "
                    + "Ask your teacher for an account, sign in with its password, and link it on the account page."
            );
        }
    }

    private async Task<IActionResult> SignInAsync(User user)
    {
        await HttpContext.ForgetProviderAnswerAsync();
        await HttpContext.SignInAsync(user, remember: false);
        return GoBack();
    }
}
