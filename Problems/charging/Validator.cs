using Judge.Problems.Kit;

namespace Judge.Problems.Charging;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var cases = input.Int("Q", 1, Limits.MostPeople);
        input.EndLine();
        var (total, leaveTogether) = (0, true);
        for (; cases > 0; cases--)
        {
            var people = input.Int("N", 1, Limits.MostPeople);
            input.EndLine();
            total += people;
            input.Require(total <= Limits.MostPeople, $"the sum of N must be at most {Limits.MostPeople}");
            input.Row("A", people, 0, Limits.MostMinutes);
            var departures = input.Row("T", people, 0, Limits.MostMinutes);
            leaveTogether &= !departures.AsSpan().ContainsAnyExcept(departures[0]);
        }

        return leaveTogether ? ["1", "2"] : ["2"];
    }
}
