using Judge.Problems.Kit;
using static Judge.Problems.Reign.Limits;

namespace Judge.Problems.Reign;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var cases = input.Int("T", 1, MaxCases);
        input.EndLine();
        for (; cases > 0; cases--)
        {
            var castles = input.Int("N", 1, MaxCastles);
            input.EndLine();
            input.Row("A", castles, 0, MaxKnights);
            input.Row("B", castles, 0, MaxKnights);
        }

        return ["1"];
    }
}
