using Judge.Core.Problems;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>The flags of the format's default output validator, to and from our standard comparisons.</summary>
internal static class DefaultValidator
{
    private const string CaseSensitive = "case_sensitive",
        SpaceSensitive = "space_change_sensitive";
    private const string Absolute = "float_absolute_tolerance",
        Relative = "float_relative_tolerance",
        Both = "float_tolerance";

    public static CheckerChoice Read(IReadOnlyList<string> flags, string subject)
    {
        var choice = new CheckerChoice
        {
            Kind = flags.Contains(CaseSensitive) ? CheckerKind.Tokens : CheckerKind.CaseInsensitive,
            SameSpacing = flags.Contains(SpaceSensitive),
        };
        for (var at = 0; at < flags.Count; at++)
        {
            if (flags[at] is CaseSensitive or SpaceSensitive)
            {
                continue;
            }

            var flag = flags[at] is Absolute or Relative or Both
                ? flags[at]
                : throw ImportContext.Refusal(
                    subject,
                    $"The default output validator has no flag '{flags[at]}', "
                        + "and it may be meant to change verdicts. Remove it, or supply an output validator."
                );
            var tolerance =
                ++at < flags.Count
                && double.TryParse(flags[at], out var number)
                && double.IsFinite(number)
                && number >= 0
                    ? number
                    : throw ImportContext.Refusal(
                        subject,
                        $"The flag '{flag}' must be followed by a number that is not negative."
                    );
            choice = choice with
            {
                Kind = CheckerKind.Numeric,
                IgnoreCase = !flags.Contains(CaseSensitive),
                AbsoluteTolerance = flag == Relative ? choice.AbsoluteTolerance : tolerance,
                RelativeTolerance = flag == Absolute ? choice.RelativeTolerance : tolerance,
            };
        }

        return choice;
    }

    /// <summary>Null for a checker that no flags express.</summary>
    public static string[]? FlagsFor(CheckerChoice choice)
    {
        string[] spacing = choice.SameSpacing ? [SpaceSensitive] : [],
            tolerances = [Absolute, $"{choice.AbsoluteTolerance}", Relative, $"{choice.RelativeTolerance}"];
        return choice.Kind switch
        {
            CheckerKind.Tokens => [CaseSensitive, .. spacing],
            CheckerKind.CaseInsensitive => spacing,
            CheckerKind.Numeric when choice.IgnoreCase => [.. tolerances, .. spacing],
            CheckerKind.Numeric => [CaseSensitive, .. tolerances, .. spacing],
            _ => null,
        };
    }
}
