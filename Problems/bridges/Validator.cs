using Judge.Problems.Kit;

namespace Judge.Problems.Bridges;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var bridges = input.Int("n", 1, Limits.MaxBridges);
        input.Long("r", 1, Limits.MaxDuration);
        input.EndLine();
        input.Row("l", bridges, 1, Limits.MaxLength);
        input.Row("t", bridges, 1, Limits.MaxLimit);
        return ["1"];
    }
}
