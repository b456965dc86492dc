using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.PersonalData;

/// <summary>Gives a user another user name or full name. Their password, sessions and tokens keep working.</summary>
public sealed class Renaming(JudgeDb db, UserAdministration administration, ChangeFeed changes, TimeProvider clock)
{
    /// <param name="user">Tracked by the database context.</param>
    /// <param name="fullName">Null leaves it as it is.</param>
    public async Task RenameAsync(User user, string? name, string? fullName)
    {
        UserAccounts.RequireName(name = name?.Trim() ?? "");
        fullName = fullName is null ? null : FullNames.Require(fullName, mayBeEmpty: true);
        var normalised = name.ToUpperInvariant();
        var topics = await db.InTransactionAsync(async () =>
        {
            if (await db.Users.AnyAsync(other => other.NormalizedUserName == normalised && other.Id != user.Id))
            {
                throw new BadInputException($"The name '{name}' is taken. Choose another.");
            }

            string[] before = [];
            await administration.ChangeAsync(user, () =>
            {
                before = [user.UserName!, user.FullName];
                (user.UserName, user.NormalizedUserName, user.FullName) = (name, normalised, fullName ?? user.FullName);
            });
            foreach (var former in before.Except([name, user.FullName]))
            {
                await db.KeepFormerNameAsync(user.Id, former, clock.GetUtcNow());
            }

            return await db.ShowNameAsync(user.Id, name);
        });
        changes.Announce([.. topics]);
    }
}
