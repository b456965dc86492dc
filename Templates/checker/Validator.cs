using Judge.Problems.Kit;

namespace DifferentParts;

/// <summary>Checks that an input keeps to the statement, and names the groups whose constraints it meets.</summary>
internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        input.Int("N", 1, Limits.MaxLength);
        input.Int("K", 1, Limits.MaxParts);
        input.EndLine();
        return ["1"];
    }
}
