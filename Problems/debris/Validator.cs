using Judge.Problems.Courses;
using Judge.Problems.Kit;

namespace Judge.Problems.Debris;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var (pieces, buttons) = (input.Int("N", 1, Limits.MostItems), input.Int("M", 1, Limits.MostSteps));
        input.EndLine();
        var energy = Timetable.ReadValues(input, "E", pieces, buttons);
        var count = input.Int("K", 0, Limits.MostPairs);
        input.EndLine();
        Timetable.ReadPairs(input, "u", "v", count, energy);
        return ["1"];
    }
}
