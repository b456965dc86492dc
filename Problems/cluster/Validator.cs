using Judge.Problems.Kit;

namespace Judge.Problems.Cluster;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var cases = input.Int("T", 1, Limits.MaxCases);
        input.EndLine();
        for (; cases > 0; cases--)
        {
            var side = input.Int("N", Limits.MinSide, Limits.MaxSide);
            var people = input.Int("K", Limits.MinPeople, Limits.MostPeople(side));
            input.EndLine();
            HashSet<int> seen = [];
            for (var row = 0; row < side; row++)
            {
                input.Require(
                    input.Row("cell", side, 0, people).All(person => person == 0 || seen.Add(person)),
                    "no person may appear twice"
                );
            }

            input.Require(seen.Count == people, "every person must appear in the grid");
            for (var person = 1; person <= people; person++)
            {
                input.Int("I", 1, Limits.MaxPower, person);
                input.EndLine();
            }
        }

        return ["1"];
    }
}
