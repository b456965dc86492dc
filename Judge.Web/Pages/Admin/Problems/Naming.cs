using Judge.Core;
using Judge.Packages;

namespace Judge.Web.Pages.Admin.Problems;

internal static class Naming
{
    public const int LongestTitle = Bounds.ProblemTitle;

    public static string Title(string typed) =>
        typed.Length is > 0 and <= LongestTitle
            ? typed
            : throw new BadInputException($"Give the problem a title of 1 to {LongestTitle} characters.");

    public static string Slug(string typed, string title) =>
        typed == "" ? Importer.SlugFrom(title) : typed.ToLowerInvariant();
}
