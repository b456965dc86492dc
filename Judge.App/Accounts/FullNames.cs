using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <summary>Checks and changes the names by which teachers know their pupils.</summary>
internal static class FullNames
{
    /// <summary>The name on one line, with single spaces.</summary>
    public static string Tidy(string? typed) =>
        string.Join(
            ' ',
            string.Concat((typed ?? "").Select(letter => char.IsControl(letter) ? ' ' : letter))
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );

    /// <summary>The tidied name.</summary>
    public static string Require(string? typed, bool mayBeEmpty = false) =>
        Tidy(typed) switch
        {
            "" when !mayBeEmpty => throw new BadInputException("Give the full name."),
            { Length: > Bounds.FullName } wordy => throw new BadInputException(
                $"A full name has at most {Bounds.FullName} characters, and this one has {wordy.Length}."
            ),
            var name => name,
        };

    /// <summary>Call it in a transaction.</summary>
    /// <returns>What to announce after the commit.</returns>
    public static async Task<List<Topic>> SetFullNameAsync(this JudgeDb db, int userId, string fullName)
    {
        // Identity saves a user's whole row. With a new stamp, such a save of an earlier reading cannot undo this.
        var stamp = $"{Guid.NewGuid()}";
        await db
            .Users.Where(user => user.Id == userId)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(user => user.FullName, fullName).SetProperty(user => user.ConcurrencyStamp, stamp)
            );
        return await db.OutdateClassesOfAsync(userId);
    }

    /// <summary>Raises the version of each class that has the pupil, since its cached tables show their names.</summary>
    /// <returns>What to announce after the commit.</returns>
    public static async Task<List<Topic>> OutdateClassesOfAsync(this JudgeDb db, int userId)
    {
        var classes = db.Classes.Where(row => db.Enrolments.Any(own => own.ClassId == row.Id && own.UserId == userId));
        await classes.ExecuteUpdateAsync(set => set.SetProperty(row => row.Version, row => row.Version + 1));
        return (await classes.AsNoTracking().ToListAsync()).ConvertAll(row => row.Topic);
    }
}
