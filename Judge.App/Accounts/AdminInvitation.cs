using System.Text;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Accounts;

/// <summary>
/// The one-time token that creates the first admin. A site makes a new one each time it starts, and every site on the
/// same database accepts it.
/// </summary>
public sealed class AdminInvitation(JudgeDb db, KnownNodes knownNodes, UserAccounts accounts, IMemoryCache cache)
{
    private const string Spent =
        "This link is no longer good. If the admin exists, sign in. "
        + "If not, use the link that the server printed at its latest start.";

    /// <summary>
    /// Cached once this process has accepted a token. It accepts no other, even if the admin is gone.
    /// </summary>
    private static readonly object UsedKey = new();

    /// <summary>This site's token, or null when there is an admin.</summary>
    public async Task<string?> TokenAsync() => await IsOpenAsync(knownNodes.Invitation) ? knownNodes.Invitation : null;

    public async Task RequireOpenAsync(string? token)
    {
        if (!await IsOpenAsync(token))
        {
            throw new BadInputException(Spent);
        }
    }

    /// <summary>The transaction holds the write lock, so only one of two simultaneous requests succeeds.</summary>
    public async Task<User> AcceptAsync(string? token, string? name, string? password, string? repeated)
    {
        var chosen = UserAccounts.RequireNewPassword(password, repeated);

        // The first check spares the hashing for a wrong token.
        await RequireOpenAsync(token);
        var admin = await accounts.PrepareAsync(name?.Trim() ?? "", chosen, Role.Admin);
        await db.InTransactionAsync(async () =>
        {
            await RequireOpenAsync(token);
            await accounts.AddAsync([admin]);
            cache.Set(UsedKey, true);
        });
        return admin;
    }

    private async Task<bool> IsOpenAsync(string? token) =>
        !cache.Get<bool>(UsedKey)
        && knownNodes
            .Live.Select(node => node.InvitationHash)
            .Contains(ContentHash.Of(Encoding.UTF8.GetBytes(token ?? "")))
        && !await UserAdministration.HasAdminAsync(db);
}
