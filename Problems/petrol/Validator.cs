using Judge.Problems.Kit;
using static Judge.Checkers.PetrolChecker;

namespace Judge.Problems.Petrol;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var count = input.Int("N", 1, Limits.MostPumps);
        input.Int("K", 1, Limits.MostPetrol);
        input.Int("L", 1, Limits.LongestRide);
        input.EndLine();
        var towns = new HashSet<Town>(count);
        for (var i = 1; i <= count; i++)
        {
            var town = new Town(
                input.Int("x", 0, Limits.LastCoordinate, i),
                input.Int("y", 0, Limits.LastCoordinate, i)
            );
            input.Int("p", 1, Limits.MostPetrol, i);
            input.EndLine();
            input.Require(towns.Add(town), "pumps must stand in distinct towns");
        }

        return ["1"];
    }
}
