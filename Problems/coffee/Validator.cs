using Judge.Problems.Kit;

namespace Judge.Problems.Coffee;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var cases = input.Int("T", 1, Limits.MaxCases);
        input.EndLine();
        var (total, longest, mostCups) = (0, 0, 0);
        for (var i = 0; i < cases; i++)
        {
            var periods = input.Int("N", 2, Limits.MaxPeriods);
            total += periods;
            input.Require(total <= Limits.MaxPeriods, $"the sum of N must be at most {Limits.MaxPeriods}");
            longest = Math.Max(longest, periods);
            mostCups = Math.Max(mostCups, input.Int("K", 1, periods - 1));
            input.Int("D", 1, periods - 1);
            input.Int("M", 1, Limits.MaxBoost);
            input.EndLine();
            input.Row("A", periods, 1, Limits.MaxCode);
        }

        return (total, longest, mostCups) switch
        {
            (> Limits.SubtaskPeriods, _, _) or (_, > Limits.MediumDay, _) => ["4"],
            (_, > Limits.ShortDay, _) => ["3", "4"],
            (_, _, > 1) => ["2", "3", "4"],
            _ => ["1", "2", "3", "4"],
        };
    }
}
