using System.Globalization;
using System.Text.RegularExpressions;

namespace Judge.App.Accounts;

/// <summary>Makes user names from people's names.</summary>
internal static partial class UserNames
{
    // Without ICU there is no Unicode decomposition, so the spellings of letters are listed here.
    private const string Spellings =
        "àáâãäåāăąа=a б=b çćčцћ=c ďд=d đђ=dj èéêëēėęěеёэє=e ф=f ğģгґ=g х=h ìíîïīįıиії=i йј=j ķк=k ĺļľłл=l "
        + "љ=lj м=m ñńņňн=n њ=nj òóôõöøőо=o п=p ŕřр=r śšşșс=s "
        + "ß=ss ťţțт=t ùúûüūůűųу=u в=v ýÿы=y źżžз=z ж=zh ч=ch ш=sh щ=shch џ=dz ю=yu я=ya æ=ae œ=oe ъь'’=";

    private static readonly Dictionary<char, string> Latin = Spellings
        .Split(' ')
        .Select(rule => rule.Split('='))
        .SelectMany(rule => rule[0], (rule, letter) => (letter, rule[1]))
        .ToDictionary();

    /// <summary>
    /// "Đorđe Šarić" becomes djordje.saric, or djordje.saric2 if that is used. The result is added to the set.
    /// </summary>
    public static string Derive(string name, ISet<string> used)
    {
        var letters = name.ToLowerInvariant()
            .Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark)
            .Select(c => Latin.GetValueOrDefault(c, $"{c}"));
        var stem = Separators().Replace(string.Concat(letters), ".").Trim('.');
        stem = stem == "" ? "user" : stem[..Math.Min(stem.Length, UserAccounts.LongestName - 4)];
        return Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => number == 1 ? stem : $"{stem}{number}")
            .First(used.Add);
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex Separators();
}
