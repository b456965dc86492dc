using Judge.Problems.Kit;
using static Judge.Problems.Wizards.Limits;

namespace Judge.Problems.Wizards;

internal sealed class SmallCases : CaseGenerator
{
    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var (wizards, spread) = (CountFor(random, size), new ValueSpread(random, size, MaxStrength));
        int[] Strengths() => random.Chance(8) ? new int[wizards] : spread.Kindred(size, MaxStrength).Row(wizards, 0);
        var (ordinary, special) = (Strengths(), Strengths());
        if (Damage(ordinary, special) == 0)
        {
            random.Pick(ordinary, special)[0] = 1;
        }

        // The energy is often just what some casts take, or one more.
        var (total, exact) = (
            Damage(ordinary, special),
            Damage(ordinary, special, random.NextFavouringEnds(1, spread.Top))
        );
        input.Line(
            wizards,
            random.Chance(60) ? Math.Clamp(exact + random.Next(0, 1), 1, total) : random.Next(1, total)
        );
        input.Row(ordinary);
        input.Row(special);
    }
}
