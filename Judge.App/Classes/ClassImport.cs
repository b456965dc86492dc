using Judge.App.Accounts;
using Judge.App.Accounts.ClassLists;
using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Classes;

public enum AccountUse
{
    New,

    /// <summary>It exists, and will be put into the class.</summary>
    Existing,
    InClass,

    /// <summary>It exists, and the teacher may not enrol it. Nothing else is told of it.</summary>
    Taken,
}

/// <summary>What a row of a class list would do.</summary>
/// <param name="FullName">That of the account that exists, or else empty.</param>
/// <param name="Namesakes">For a new account: the user names of pupils with the same full name.</param>
public sealed record RowOutcome(AccountUse Use, string FullName, IReadOnlyList<string> Namesakes);

/// <param name="Password">Null for an account that existed.</param>
public sealed record ImportedPupil(string Name, string FullName, string? Password);

/// <summary>Fills a class from a list: it enrols the accounts that exist and creates the others, all or none.</summary>
public sealed class ClassImport(
    JudgeDb db,
    UserAccounts accounts,
    UserAdministration administration,
    ClassEditor editor,
    Enrolments enrolments,
    Throttle throttle,
    ChangeFeed changes
)
{
    /// <summary>Proposes a user name for each person. It changes nothing.</summary>
    public Task<List<Pupil>> ProposeAsync(Visibility teacher, int classId, ClassList list) =>
        ProposeAsync(teacher.EnrollableUsers, classId, list);

    /// <summary>Says for each row what <see cref="AddAsync"/> would do with it.</summary>
    public async Task<List<RowOutcome>> CheckAsync(Visibility teacher, int classId, IReadOnlyList<Pupil> pupils)
    {
        var known = await KnownAsync(teacher.EnrollableUsers, classId);
        var byUserName = known.ToDictionary(account => account.UserName, StringComparer.OrdinalIgnoreCase);
        var byFullName = known
            .Where(account => account.FullName != "")
            .ToLookup(account => account.FullName, account => account.UserName, StringComparer.OrdinalIgnoreCase);
        var existing = await ExistingAsync(pupils);
        return
        [
            .. pupils.Select(pupil =>
                byUserName.GetValueOrDefault(pupil.UserName) is { } account
                    ? new RowOutcome(account.IsInClass ? AccountUse.InClass : AccountUse.Existing, account.FullName, [])
                : existing.ContainsKey(pupil.UserName) ? new RowOutcome(AccountUse.Taken, "", [])
                : new RowOutcome(AccountUse.New, "", [.. byFullName[pupil.FullName]])
            ),
        ];
    }

    /// <returns>The pupils in the order of the list.</returns>
    public Task<List<ImportedPupil>> AddAsync(Visibility teacher, SchoolClass schoolClass, IReadOnlyList<Pupil> pupils) =>
        FillAsync(teacher, pupils, () => Task.FromResult(schoolClass));

    /// <summary>
    /// Creates a class and fills it, for the command line. A user name in the list may be anyone's. Nobody checks the
    /// list, so a full name never stands for someone who is only in another teacher's classes.
    /// </summary>
    /// <param name="teacherName">The owner, or null for a class that only admins manage.</param>
    public async Task<List<ImportedPupil>> AddClassAsync(string slug, string? title, string? teacherName, ClassList list)
    {
        int? ownerId = teacherName is null ? null : (await accounts.GetUserAsync(teacherName)).Id;
        if (ownerId is not null && !accounts.ViewerOf(ownerId).CanCreateClasses)
        {
            throw new BadInputException(
                $"{teacherName} is not a teacher, or is disabled. An admin can change that at /admin/users."
            );
        }

        await editor.RequireFreeAsync(slug);
        title = ClassEditor.RequireTitle(title ?? slug);
        var admin = new Visibility(db, Viewer.Jury);
        var own = db.Enrolments.Where(row =>
            ownerId == null
                ? !db.Staff.Any(staff => staff.ClassId == row.ClassId)
                : db.Staff.Any(staff => staff.ClassId == row.ClassId && staff.UserId == ownerId)
        );
        var candidates = admin.EnrollableUsers.Where(user =>
            own.Any(row => row.UserId == user.Id) || !db.Enrolments.Any(row => row.UserId == user.Id)
        );
        var pupils = await ProposeAsync(candidates, classId: null, list);
        return await FillAsync(admin, pupils, () => editor.AddAsync(title, slug, ownerId));
    }

    /// <param name="findClass">Runs in the transaction.</param>
    private async Task<List<ImportedPupil>> FillAsync(
        Visibility teacher,
        IReadOnlyList<Pupil> pupils,
        Func<Task<SchoolClass>> findClass
    )
    {
        RequireRows(pupils);
        var existing = await ExistingAsync(pupils);
        List<Pupil> fresh = [.. pupils.Where(pupil => !existing.ContainsKey(pupil.UserName))];

        // Both are checked again under the write lock. Here they spare the hashing, which is slow.
        await RequireEnrollableAsync(teacher, existing.Values);
        RequireAllowance(teacher.Viewer, fresh.Count, spends: false);
        var prepared = await administration.PrepareAsync(fresh);
        var schoolClass = await db.InTransactionAsync(async () =>
        {
            var (found, now) = (await findClass(), teacher.Afresh());
            if (!now.Viewer.Teaches(found))
            {
                throw new BadInputException($"You no longer teach {found.Title}.");
            }

            await RequireEnrollableAsync(now, existing.Values);
            await accounts.AddAsync(prepared.Select(account => account.User));
            await enrolments.AddAsync(
                found.Id,
                [.. existing.Values.Concat(prepared.Select(account => account.User)).Select(user => user.Id)]
            );
            RequireAllowance(teacher.Viewer, fresh.Count, spends: true);
            return found;
        });
        changes.Announce(schoolClass.Topic, Topic.Results);
        var slips = prepared.ToDictionary(account => account.Slip.UserName, account => account.Slip);
        return
        [
            .. pupils.Select(pupil =>
                slips.GetValueOrDefault(pupil.UserName) is { } slip
                    ? new ImportedPupil(slip.UserName, slip.FullName, slip.Password)
                    : new ImportedPupil(existing[pupil.UserName].UserName!, existing[pupil.UserName].FullName, null)
            ),
        ];
    }

    private static void RequireRows(IReadOnlyList<Pupil> pupils)
    {
        UserAdministration.RequireList(pupils);
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (var name in pupils.Select(pupil => pupil.UserName))
        {
            UserAccounts.RequireName(name);
            if (!seen.Add(name))
            {
                throw new BadInputException($"Two rows have the user name '{name}'. Give each pupil their own.");
            }
        }
    }

    private static async Task RequireEnrollableAsync(Visibility teacher, IReadOnlyCollection<User> users)
    {
        List<int> ids = [.. users.Select(user => user.Id)];
        var allowed = await teacher
            .EnrollableUsers.Where(user => ids.Contains(user.Id))
            .Select(user => user.Id)
            .ToHashSetAsync();
        List<string> refused = [.. users.Where(user => !allowed.Contains(user.Id)).Select(user => user.UserName!)];
        if (refused.Count > 0)
        {
            throw new BadInputException(
                $"These user names belong to people who are not your pupils: {DefinitionRules.Some(refused)}. "
                    + "If that is your pupil's account, leave the row out and give them the class's join code. "
                    + "If not, choose another name. Nobody was added."
            );
        }
    }

    /// <summary>Refuses unless all the accounts fit, so that a list that is refused uses none of the allowance.</summary>
    private void RequireAllowance(Viewer teacher, int count, bool spends)
    {
        if (teacher.IsExemptFromLimits || count == 0)
        {
            return;
        }

        var (rate, key) = (Bounds.PupilAccounts, (typeof(ClassImport), teacher.UserId));
        var roomForAll = new Rate(rate.Count - count + 1, rate.Window);
        if (throttle.IsUsedUp(roomForAll, key))
        {
            throttle.Take(roomForAll, key, $"You cannot make {count} more accounts yet. The limit is {rate}.");
        }

        for (var made = 0; spends && made < count; made++)
        {
            throttle.TryTake(rate, key);
        }
    }

    private async Task<List<Pupil>> ProposeAsync(IQueryable<User> candidates, int? classId, ClassList list) =>
        PupilMatching.Match(
            list.Entries(await db.Users.Select(user => user.UserName!).ToListAsync()),
            await KnownAsync(candidates, classId)
        );

    private Task<List<KnownAccount>> KnownAsync(IQueryable<User> users, int? classId) =>
        users
            .OrderBy(user => user.Id)
            .Select(user => new KnownAccount(
                user.UserName!,
                user.FullName,
                db.Enrolments.Any(row => row.UserId == user.Id && row.ClassId == classId),
                db.Enrolments.Any(row => row.UserId == user.Id)
            ))
            .ToListAsync();

    private Task<Dictionary<string, User>> ExistingAsync(IEnumerable<Pupil> pupils)
    {
        List<string> names = [.. pupils.Select(pupil => pupil.UserName.ToUpperInvariant())];
        return db
            .Users.AsNoTracking()
            .Where(user => names.Contains(user.NormalizedUserName!))
            .OrderBy(user => user.Id)
            .ToDictionaryAsync(user => user.UserName!, StringComparer.OrdinalIgnoreCase);
    }
}
