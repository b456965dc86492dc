using System.Text;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Accounts;

/// <summary>
/// The one-time link that creates the first admin. Each start has a new one, which every running site honours.
/// </summary>
internal sealed class AdminInvitation(KnownNodes knownNodes)
{
    private volatile bool isUsed;

    /// <summary>Null when there is an admin.</summary>
    public async Task<string?> PathAsync(JudgeDb db) =>
        await IsOpenAsync(db, knownNodes.Invitation) ? $"/account/setup?token={knownNodes.Invitation}" : null;

    public async Task<bool> IsOpenAsync(JudgeDb db, string? token) =>
        !isUsed
        && knownNodes
            .Live.Select(node => node.InvitationHash)
            .Contains(ContentHash.Of(Encoding.UTF8.GetBytes(token ?? "")))
        && !await db.Users.AnyAsync(user => user.IsAdmin && !user.IsDisabled);

    /// <summary>
    /// Null when the link is no longer good. The write lock lets only one of two requests at once through.
    /// </summary>
    public Task<User?> AcceptAsync(JudgeDb db, string? token, Func<Task<User>> addAdmin) =>
        db.InTransactionAsync(async () =>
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
