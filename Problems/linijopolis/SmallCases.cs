using Judge.Problems.Kit;
using static Judge.Problems.Linijopolis.Limits;

namespace Judge.Problems.Linijopolis;

internal sealed class SmallCases : CaseGenerator
{
    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var (buses, stations) = (
            CountFor(random, size),
            random.Chance(8) ? 1 : 1 + random.Next(1, Math.Min(size, UsualSize))
        );
        var spread = new ValueSpread(random, size, MaxValue);

        // A leg is about a third of the top value. Tanks and pumps are sized so that some buses finish and some do not.
        int[] Around(int count, long most) =>
            [.. Enumerable.Range(0, count).Select(_ => random.NextFavouringEnds(0, (int)Math.Min(MaxValue, most)))];
        input.Line(buses, stations);
        input.Row(random.Chance(50) ? spread.Row(buses, 0) : Around(buses, (long)spread.Top * stations / 2));

        // A route from end to end and back is the longest.
        input.Row(
            random.Chance(spread.Top == MaxValue ? 50 : 10)
                ? Enumerable.Range(0, stations).Select(station => station % 2 * spread.Top)
                : spread.Row(stations, 0)
        );
        input.Row(
            random.Chance(40)
                ? spread.Row(stations, 0)
                : Around(stations, random.Chance(20) ? MaxValue : (long)spread.Top * buses / 3)
        );
    }
}
