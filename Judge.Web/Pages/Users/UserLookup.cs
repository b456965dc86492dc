using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Users;

internal static class UserLookup
{
    /// <summary>In any case of letters, as at sign-in.</summary>
    public static Task<User?> FindUserAsync(this JudgeDb db, string name)
    {
        var normalised = name.ToUpperInvariant();
        return db.Users.AsNoTracking().SingleOrDefaultAsync(user => user.NormalizedUserName == normalised);
    }
}
