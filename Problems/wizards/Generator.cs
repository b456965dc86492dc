using Judge.Problems.Kit;
using static Judge.Problems.Wizards.Limits;

namespace Judge.Problems.Wizards;

internal sealed class Generator : TestGenerator
{
    private static readonly (int, int) Zero = (0, 0);
    private static readonly (int, int) Any = (0, MaxStrength);
    private static readonly (int, int) Strongest = (MaxStrength, MaxStrength);

    public override IEnumerable<TestPlan> Tests() =>
        [
            new("one special spell of 1", (input, _) => Write(input, 1, [0], [1])),
            new("one ordinary spell of 1", (input, _) => Write(input, 1, [1], [0])),
            new("halving rounds down", (input, _) => Write(input, 23, [15], [0])),
            new("the strongest spell must wait until last", (input, _) => Write(input, 111, [7], [100])),
            new("one wizard casts everything", Drawn(1, Strongest, Strongest, weakest: 1)),
            new("the first cast is more than enough", (input, random) =>
                Write(input, 1, random.Array(20, 0, MaxStrength), random.Array(20, 0, MaxStrength))
            ),
            new("special only, exactly enough", Drawn(Group3Wizards, Zero, Any, weakest: 400_000)),
            new(
                "special only, ties and zeros, one more cast",
                Drawn(Group3Wizards, Zero, (0, 3), weakest: 2, extra: 1)
            ),
            new("ordinary only, every cast", Drawn(300, Any, Zero, weakest: 1)),
            new(
                "ordinary only, ties and zeros, one more cast",
                Drawn(Group3Wizards, (0, 9), Zero, weakest: 3, extra: 1)
            ),
            new("both kinds, ties and zeros", Drawn(Group3Wizards, (0, 6), (0, 6), weakest: 3, extra: 101)),
            new("both kinds, exactly enough", Drawn(Group3Wizards, Any, Any, weakest: 1_000)),
            new(
                "strong special spells, weak ordinary ones",
                Drawn(700, (0, 1_000), (900_000, MaxStrength), weakest: 50, extra: 1)
            ),
            new(
                "strong ordinary spells, weak special ones",
                Drawn(500, (900_000, MaxStrength), (0, 100), weakest: 40, extra: 1)
            ),
            new(
                "group 3, energy beyond 31 bits",
                Drawn(Group3Wizards, (900_000, MaxStrength), (900_000, MaxStrength), weakest: 20_000, extra: 1)
            ),
            new("largest, special only", Drawn(MaxWizards, Zero, Any, weakest: 100_000, extra: 1)),
            new("largest, ordinary only", Drawn(MaxWizards, Any, Zero, weakest: 3)),
            new("largest energy and answer", Drawn(MaxWizards, Strongest, Strongest, weakest: 1)),
            new("large, both kinds", Drawn(150_000, Any, Any, weakest: 77, extra: 1)),
            new("special only, every cast", Drawn(10_000, Zero, Any, weakest: 1)),
            new("ordinary only, one more cast", Drawn(10_000, Any, Zero, weakest: 250_000, extra: 1)),
            new("both kinds, a few casts", Drawn(10_000, Any, Any, weakest: 999_000, extra: 12_345)),
        ];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var wizards = random.Next(1, size);
        int[] Strengths(int max) => [.. Enumerable.Range(0, wizards).Select(_ => random.NextFavouringEnds(0, max))];

        var max = random.Pick(size, 4 * size, 4 * size, MaxStrength);
        var (ordinary, special) = (Strengths(random.Chance(15) ? 0 : max), Strengths(random.Chance(15) ? 0 : max));
        if (Damage(ordinary, special) == 0)
        {
            random.Pick(ordinary, special)[0] = 1;
        }

        var total = Damage(ordinary, special);
        var nearEndOfCast = Damage(ordinary, special, random.NextFavouringEnds(1, max)) + random.Next(0, 1);
        Write(
            input,
            random.Chance(50) ? Math.Clamp(nearEndOfCast, 1, total) : random.Next(1, total),
            ordinary,
            special
        );
    }

    /// <summary>
    /// Random strengths, and an energy that the casts down to <paramref name="weakest"/> miss by
    /// <paramref name="extra"/>.
    /// </summary>
    private static Action<InputWriter, SeededRandom> Drawn(
        int wizards,
        (int Min, int Max) ordinaryRange,
        (int Min, int Max) specialRange,
        int weakest,
        int extra = 0
    ) =>
        (input, random) =>
        {
            var ordinary = random.Array(wizards, ordinaryRange.Min, ordinaryRange.Max);
            var special = random.Array(wizards, specialRange.Min, specialRange.Max);
            Write(input, Damage(ordinary, special, weakest) + extra, ordinary, special);
        };

    private static void Write(InputWriter input, long energy, int[] ordinary, int[] special)
    {
        input.Line(ordinary.Length, energy);
        input.Row(ordinary);
        input.Row(special);
    }
}
