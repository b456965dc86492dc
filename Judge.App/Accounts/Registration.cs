using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <summary>What a visitor typed to create an account.</summary>
public sealed record NewAccount(string? Name, string? Password, string? Repeated);

/// <summary>Lets visitors create their own accounts, unless an admin has closed registration.</summary>
public sealed class Registration(JudgeDb db, UserAccounts accounts, Throttle throttle)
{
    public const string ClosedMessage = "Registration is closed. Ask your teacher for an account.";

    public Task<bool> IsClosedAsync() => db.SiteSettings.AnyAsync(settings => settings.IsRegistrationClosed);

    public Task SetClosedAsync(bool isClosed) =>
        db.ChangeSettingsAsync(settings => settings.IsRegistrationClosed = isClosed);

    /// <param name="address">The sender's network address, by which sign-ups are rate limited.</param>
    public async Task<User> SignUpAsync(Viewer viewer, string address, string? name, string? password, string? repeated)
    {
        if (await IsClosedAsync())
        {
            throw new BadInputException(ClosedMessage);
        }

        var user = await PrepareAsync(viewer, address, new(name, password, repeated));
        await accounts.AddAsync([user]);
        return user;
    }

    /// <summary>A learner for <see cref="UserAccounts.AddAsync"/>, whether registration is closed or not.</summary>
    internal Task<User> PrepareAsync(Viewer viewer, string address, NewAccount account, string fullName = "")
    {
        var chosen = UserAccounts.RequireNewPassword(account.Password, account.Repeated);
        if (!viewer.IsExemptFromLimits)
        {
            CountSignUp(address);
        }

        return accounts.PrepareAsync(account.Name?.Trim() ?? "", chosen, Role.Learner, fullName);
    }

    internal void CountSignUp(string address) =>
        throttle.Take(
            Bounds.SignUps,
            (Bounds.SignUps, address),
            "Too many accounts were made from your network. A teacher can still make one for you."
        );
}
