using System.Security.Cryptography;
using System.Text;
using Judge.Core.Accounts;
using Judge.Core.Data;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Accounts;

/// <summary>The one-time link that creates the first admin. Its secret lives in this process only, so each start has a new one.</summary>
internal sealed class AdminInvitation
{
    private readonly string secret = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private volatile bool isUsed;

    /// <summary>Null when there is an admin.</summary>
    public async Task<string?> PathAsync(JudgeDb db) => await IsOpenAsync(db, secret) ? $"/account/setup?token={secret}" : null;

    public async Task<bool> IsOpenAsync(JudgeDb db, string? token) =>
        !isUsed
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token ?? ""), Encoding.UTF8.GetBytes(secret))
        && !await db.Users.AnyAsync(user => user.IsAdmin && !user.IsDisabled);

    /// <summary>Null when the link is no longer good. The write lock lets only one of two requests at once through.</summary>
    public Task<User?> AcceptAsync(JudgeDb db, string? token, Func<Task<User>> addAdmin) => db.InTransactionAsync(async () =>
    {
        if (!await IsOpenAsync(db, token))
        {
            return null;
        }

        var admin = await addAdmin();
        isUsed = true;
        return admin;
    });
}
