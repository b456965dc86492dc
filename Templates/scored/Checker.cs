using Judge.Checkers;

namespace ThreeLorries;

/// <summary>Gives an output's raw value. The judge turns raw values into points, as judge.yaml says.</summary>
internal sealed class LoadChecker : Checker
{
    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var count = input.ReadInt("N", 1, Limits.MaxCrates);
        var loads = new long[Limits.Lorries];
        for (var crate = 1; crate <= count; crate++)
        {
            var lorry = output.ReadInt("the lorry of crate", 1, Limits.Lorries, crate);
            loads[lorry - 1] += input.ReadInt("W", 1, Limits.MaxWeight, crate);
        }

        output.ReadEnd();
        return CheckResult.Scored([loads.Max()], $"The loads are {string.Join(", ", loads)}.") with
        {
            Parts = [("A third of all weight", loads.Average()), ("Above that", loads.Max() - loads.Average())],
        };
    }
}
