using Judge.Checkers;
using Judge.Core.Problems;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>The options under "How outputs are checked".</summary>
internal static class CheckerOptions
{
    private static readonly (CheckerChoice Choice, string Words)[] Provided =
    [
        (new() { Kind = CheckerKind.Tokens }, "Same words, however spaced"),
        (new() { Kind = CheckerKind.CaseInsensitive }, "Same words, in any case"),
        (new() { Kind = CheckerKind.Lines }, "Same words on each line"),
        (new() { Kind = CheckerKind.Exact }, "Exactly the same lines"),
        (new() { Kind = CheckerKind.Numeric }, "Numbers within a tolerance"),
        .. SpecialChecker.All.Select(checker =>
            (
                new CheckerChoice { Kind = CheckerKind.BuiltIn, Name = checker.Slug },
                $"The special checker of {checker.Slug}"
            )
        ),
    ];

    /// <summary>The checkers that the judge provides, and the problem's own if it has uploaded one.</summary>
    public static IEnumerable<(string Value, string Words)> For(CheckerChoice current) =>
        Provided
            .Select(one => (Value: ValueOf(one.Choice), one.Words))
            .Append((Value: ValueOf(current), Words: "The uploaded checker"))
            .DistinctBy(one => one.Value);

    public static string ValueOf(CheckerChoice checker) =>
        checker.Kind == CheckerKind.BuiltIn ? $"{checker.Kind}:{checker.Name}" : $"{checker.Kind}";

    /// <summary>The current checker's option gives that checker, with all its settings.</summary>
    public static CheckerChoice? Find(string? value, CheckerChoice current) =>
        Provided.Select(one => one.Choice).Prepend(current).FirstOrDefault(checker => ValueOf(checker) == value);
}
