using Judge.Problems.Kit;

namespace Total;

/// <summary>Checks that an input keeps to the statement, and names the groups whose constraints it meets.</summary>
internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var count = input.Int("N", 1, Limits.MaxCount);
        input.EndLine();
        var prices = input.Row("A", count, 0, Limits.MaxPrice);
        return prices.Max() <= Limits.MaxSmallPrice ? ["1", "2"] : ["2"];
    }
}
