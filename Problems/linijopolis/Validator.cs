using Judge.Problems.Kit;
using static Judge.Problems.Linijopolis.Limits;

namespace Judge.Problems.Linijopolis;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var buses = input.Int("M", 1, MaxCount);
        var stations = input.Int("N", 1, MaxCount);
        input.EndLine();
        input.Row("A", buses, 0, MaxValue);
        input.Row("X", stations, 0, MaxValue);
        input.Row("B", stations, 0, MaxValue);

        return Math.Max(buses, stations) switch
        {
            _ when buses <= Group1Buses && stations <= Group1Stations => ["1", "2", "3", "4"],
            <= Group2Count => ["2", "3", "4"],
            <= Group3Count => ["3", "4"],
            _ => ["4"],
        };
    }
}
