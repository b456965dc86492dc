using System.Security.Cryptography;
using Judge.App.Accounts;
using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Classes;

/// <summary>What someone who has a class's code is told before they join.</summary>
/// <param name="NeedsFullName">True for a visitor too.</param>
public sealed record ClassInvitation(int ClassId, string Code, string Title, bool IsMember, bool NeedsFullName);

/// <summary>Makes the codes with which pupils join a class themselves, and lets them in.</summary>
public sealed class JoinCodes(
    JudgeDb db,
    Enrolments enrolments,
    Registration registration,
    UserAccounts accounts,
    Throttle throttle,
    ChangeFeed changes
)
{
    private const string NoSuchCode =
        "No class has this code. Check it with your teacher, who may have replaced it or turned it off.";

    /// <summary>It leaves out those that look alike, as O and 0 do. Nine of them give about 44 bits.</summary>
    private const string Symbols = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";

    private const int Length = 9;

    /// <summary>In groups of three, to be read aloud.</summary>
    public static string Show(string code) => string.Join('-', code.Chunk(3).Select(group => new string(group)));

    public Task<bool> AnyAsync() => db.Classes.AnyAsync(row => row.JoinCode != null);

    /// <summary>Gives the class a new code. Any earlier one stops working.</summary>
    public Task RenewAsync(int classId) => SetAsync(classId, RandomNumberGenerator.GetString(Symbols, Length));

    public Task TurnOffAsync(int classId) => SetAsync(classId, null);

    /// <param name="typed">Its letter case, spaces and hyphens do not matter.</param>
    /// <param name="address">The sender's network address, by which wrong codes are counted.</param>
    public async Task<ClassInvitation> FindAsync(Viewer viewer, string? typed, string address)
    {
        var code = string.Concat((typed ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant();
        var found = await WithCode(code)
            .Select(row => new ClassInvitation(
                row.Id,
                code,
                row.Title,
                db.Enrolments.Any(own => own.ClassId == row.Id && own.UserId == viewer.UserId),
                !db.Users.Any(user => user.Id == viewer.UserId && user.FullName != "")
            ))
            .SingleOrDefaultAsync();

        // Past the limit a right code is refused too. Otherwise the refusal would slow no guessing down.
        var guesser = (typeof(JoinCodes), address);
        if (found is null || throttle.IsUsedUp(Bounds.WrongJoinCodes, guesser))
        {
            throttle.Take(Bounds.WrongJoinCodes, guesser, "Too many wrong codes were tried from your network.");
        }

        return found ?? throw new BadInputException(NoSuchCode);
    }

    /// <param name="fullName">It is used only if the account has none.</param>
    public async Task JoinAsync(ClassInvitation invitation, int userId, string? fullName)
    {
        var topics = await EnrolAsync(invitation, () => Task.FromResult(userId), fullName);
        changes.Announce([.. topics]);
    }

    /// <summary>Creates the account and enrols it, or does neither. The code counts in place of open registration.</summary>
    public async Task<User> SignUpAsync(ClassInvitation invitation, string address, NewAccount account, string? fullName)
    {
        var user = await registration.PrepareAsync(Viewer.Anonymous, address, account, FullNames.Require(fullName));
        var topics = await EnrolAsync(
            invitation,
            async () =>
            {
                await accounts.AddAsync([user]);
                return user.Id;
            },
            fullName
        );
        changes.Announce([.. topics]);
        return user;
    }

    private Task<List<Topic>> EnrolAsync(ClassInvitation invitation, Func<Task<int>> findUser, string? fullName) =>
        db.InTransactionAsync(async () =>
        {
            var found = await WithCode(invitation.Code)
                .AsNoTracking()
                .SingleOrDefaultAsync(row => row.Id == invitation.ClassId)
                ?? throw new BadInputException(NoSuchCode);
            var userId = await findUser();
            await enrolments.AddAsync(found.Id, [userId]);
            return await db.Users.AnyAsync(user => user.Id == userId && user.FullName == "" && !user.IsErased)
                ? await db.SetFullNameAsync(userId, FullNames.Require(fullName))
                : [found.Topic];
        });

    private IQueryable<SchoolClass> WithCode(string code) =>
        db.Classes.Where(row => row.JoinCode == code && row.ArchivedAt == null);

    private Task<string?> SetAsync(int classId, string? code) =>
        db.ChangeClassAsync(changes, classId, found => Task.FromResult(found.JoinCode = code));
}
