using System.Globalization;
using Judge.Data.Database;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <param name="Until">When it was last given up.</param>
internal sealed record FormerName(string Name, DateTimeOffset Until);

/// <summary>
/// The user names and full names that a user has had. The audit log still holds them, so erasing must know them. They
/// are kept in Identity's table of named values for each user.
/// </summary>
internal static class FormerNames
{
    private const string Kind = "former name";

    /// <summary>Call it in a transaction.</summary>
    public static async Task KeepFormerNameAsync(this JudgeDb db, int userId, string name, DateTimeOffset now)
    {
        if (name == "")
        {
            return;
        }

        await Of(db, userId).Where(row => row.Name == name).ExecuteDeleteAsync();
        var kept = db.UserTokens.Add(
            new IdentityUserToken<int>
            {
                UserId = userId,
                LoginProvider = Kind,
                Name = name,
                Value = $"{now:O}",
            }
        );
        await db.SaveChangesAsync();
        kept.State = EntityState.Detached;
    }

    public static async Task<List<FormerName>> FormerNamesAsync(this JudgeDb db, int userId) =>
        (await Of(db, userId).AsNoTracking().OrderBy(row => row.Name).ToListAsync()).ConvertAll(row => new FormerName(
            row.Name,
            DateTimeOffset.Parse(row.Value!, CultureInfo.InvariantCulture)
        ));

    private static IQueryable<IdentityUserToken<int>> Of(JudgeDb db, int userId) =>
        db.UserTokens.Where(row => row.UserId == userId && row.LoginProvider == Kind);
}
