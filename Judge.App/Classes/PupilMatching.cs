using Judge.App.Accounts;
using Judge.App.Accounts.ClassLists;

namespace Judge.App.Classes;

/// <summary>An account that a row of a class list may stand for.</summary>
/// <param name="IsInClass">Whether it is in the class that the list is for.</param>
/// <param name="IsPupil">Whether it is in any class.</param>
internal sealed record KnownAccount(string UserName, string FullName, bool IsInClass, bool IsPupil);

/// <summary>Recognises the people in a class list who have an account already.</summary>
internal static class PupilMatching
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <summary>
    /// The list's pupils, each with the user name of their account where there is no doubt. A row that gives its own
    /// user name keeps it. A name that two rows or two accounts have is left for the teacher to settle, unless just one
    /// of those accounts is in the class.
    /// </summary>
    public static List<Pupil> Match(List<ListEntry> entries, List<KnownAccount> known)
    {
        var named = entries.Where(entry => entry.IsNamed).Select(entry => entry.Pupil.UserName).ToHashSet(AnyCase);
        var free = known.FindAll(account => !named.Contains(account.UserName));
        var byFullName = free.Where(account => account.FullName != "").ToLookup(account => account.FullName, AnyCase);

        // Anyone can sign up under the first part of an email, so such a name is believed only of a pupil.
        var byUserName = free.Where(account => account.IsPupil).ToLookup(account => account.UserName, AnyCase);
        var matches = entries.ConvertAll(entry => entry.IsNamed ? null : Find(entry));
        return
        [
            .. entries.Zip(matches, (entry, match) =>
                match is not null && matches.Count(other => other == match) == 1
                    ? entry.Pupil with
                    {
                        UserName = match.UserName,
                    }
                    : entry.Pupil
            ),
        ];

        KnownAccount? Find(ListEntry entry)
        {
            var (fullName, namesakes) = (entry.Pupil.FullName, byFullName[entry.Pupil.FullName]);
            return Only(
                    byUserName[entry.Alias ?? ""]
                        .Where(account => fullName == "" || AnyCase.Equals(account.FullName, fullName))
                )
                ?? Only(namesakes)
                ?? Only(namesakes.Where(account => account.IsInClass));
        }
    }

    private static KnownAccount? Only(IEnumerable<KnownAccount> accounts) =>
        accounts.Take(2).ToList() is [var only] ? only : null;
}
