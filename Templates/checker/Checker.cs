using Judge.Checkers;

namespace DifferentParts;

/// <summary>Checks the parts against the input. From the jury's answer it takes only whether any cut exists.</summary>
internal sealed class PartsChecker : Checker
{
    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var (length, count) = (input.ReadInt("N", 1, Limits.MaxLength), input.ReadInt("K", 1, Limits.MaxParts));
        var isPossible = answer.ReadChoice("YES", "NO") == "YES";
        if (output.ReadChoice("YES", "NO") == "NO")
        {
            output.ReadEnd();
            return isPossible ? throw Wrong("The output is NO, but the ribbon can be cut.") : CheckResult.Accepted;
        }

        var parts = ReadParts(output, count);
        output.ReadEnd();
        if (parts.Sum() != length)
        {
            throw Wrong($"The parts add up to {parts.Sum()}, and not to {length}.");
        }

        return isPossible ? CheckResult.Accepted : throw JuryFault("The cut is right, but the answer says NO.");
    }

    private static List<long> ReadParts(TokenReader output, int count)
    {
        List<long> parts = [];
        for (var number = 1; number <= count; number++)
        {
            // The picture marks this place if reading fails.
            output.Place = new Place(Item: number);
            var part = output.ReadLong("the length of part", 1, Limits.MaxLength, number);
            if (parts.Contains(part))
            {
                throw output.Failure($"Part {number} has the length {part}, as an earlier part does.");
            }

            parts.Add(part);
        }

        return parts;
    }
}
