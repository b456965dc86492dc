using Judge.Problems.Kit;

namespace ThreeLorries;

/// <summary>Checks that an input keeps to the statement, and names the groups whose constraints it meets.</summary>
internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var count = input.Int("N", 1, Limits.MaxCrates);
        input.EndLine();
        input.Row("W", count, 1, Limits.MaxWeight);
        return ["1"];
    }
}
