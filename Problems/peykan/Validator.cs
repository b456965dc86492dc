using Judge.Problems.Kit;

namespace Judge.Problems.Peykan;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var roads = input.Int("m", 1, Limits.MaxRoads);
        input.Int("k", 1, Limits.MaxRefillTime);
        input.EndLine();
        input.Row("d", roads, 1, Limits.MaxLength);
        input.Row("s", roads, 1, Limits.MaxSupply);
        return ["1"];
    }
}
