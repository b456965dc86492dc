using System.Text;
using Judge.Core.Accounts;
using Judge.Core.Data;
using Judge.Core.Machines;
using Judge.Core.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Accounts;

/// <summary>
/// The one-time link that creates the first admin. Each start has a new one, which every running site honours.
/// </summary>
internal sealed class AdminInvitation(Fleet fleet)
{
    private volatile bool isUsed;

    /// <summary>Null when there is an admin.</summary>
    public async Task<string?> PathAsync(JudgeDb db) =>
        await IsOpenAsync(db, fleet.Invitation) ? $"/account/setup?token={fleet.Invitation}" : null;

    public async Task<bool> IsOpenAsync(JudgeDb db, string? token) =>
        !isUsed
        && fleet
            .Live.Select(node => node.InvitationHash)
            .Contains(BlobStore.HashOf(Encoding.UTF8.GetBytes(token ?? "")))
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
