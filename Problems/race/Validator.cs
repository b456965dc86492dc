using Judge.Problems.Kit;
using static Judge.Problems.Race.Limits;

namespace Judge.Problems.Race;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var cities = input.Int("n", MinCities, MaxCities);
        input.Int("k", 0, MaxPresents);
        input.EndLine();
        input.Row("w", cities - 1, 1, MaxRoad);
        input.Row("g", cities, 0, MaxFuel);
        return ["1"];
    }
}
