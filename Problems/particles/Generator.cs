using Judge.Problems.Kit;
using static Judge.Problems.Particles.Limits;

namespace Judge.Problems.Particles;

/// <summary>
/// Particles thrown at random on a large grid never touch, and a strong field settles each sign alone. So most tests
/// crowd the particles into a patch, under a field weak enough for the neighbours to matter.
/// </summary>
internal sealed class Generator : TestGenerator
{
    private const int Few = MaxParticlesInGroup1;
    private const int Low = MaxHeightInGroup2;

    private delegate int FieldAt(SeededRandom random, int row, int column);

    public override IEnumerable<TestPlan> Tests() =>
        [
            Test("smallest", 1, _ => new(1, 1, 1) { Field = (_, _, _) => 0, Size = _ => 0 }),
            Test("one particle, extreme values", MaxCases, _ => new(1, 1, 1) { Field = Extreme, Size = _ => MaxSize }),
            Test("few, two rows, zeros and ties", MaxCases, r =>
                new(Low, r.Next(4, 7), 8) { Field = Noise(2), Size = r => r.Next(0, 2) }
            ),
            Test("few, one row", MaxCases, _ => new(1, Few + 1, Few)),
            Test("few, two full rows", MaxCases, _ => new(Low, 7, 14)),
            Test("few, one column", MaxCases, _ => new(Few + 1, 1, Few)),
            Test("few, full grid", MaxCases, r => r.Chance(50) ? new(3, 5, Few) : new(5, 3, Few)),
            Test("few, tightly bound domains", MaxCases, _ => new(4, 4, Few) { Field = Domains(2, 110), Size = Heavy }),
            Test("few, largest grid", 1, _ => new(MaxSide, MaxSide, Few) { Patch = (4, 4), AtFarCorner = true }),
            Test("one long row", MaxCases, _ => new(1, MaxSide, MaxParticles) { Patch = (1, 210) }),
            Test("two full rows", MaxCases, _ => new(Low, 100, MaxParticles)),
            Test("two rows, tightly bound domains", MaxCases, r =>
                new(Low, 100, MaxParticles) { Field = Domains(r.Next(2, 9), 40), Size = Heavy }
            ),
            Test("two rows with gaps and zeros", MaxCases, _ =>
                new(Low, 130, MaxParticles) { Size = r => r.NextFavouringEnds(0, MaxSize) }
            ),
            Test("two widest rows, extreme values", MaxCases, _ => new(Low, MaxSide, MaxParticles)
                {
                    Patch = (Low, 100),
                    AtFarCorner = true,
                    Field = Extreme,
                    Size = _ => MaxSize,
                }),
            Test("three rows", MaxCases, _ => new(Low + 1, 67, MaxParticles)),
            Test("two tallest columns", MaxCases, _ =>
                new(MaxSide, 2, MaxParticles) { Patch = (105, 2), AtFarCorner = true }
            ),
            Test("full block, largest value", 2, _ =>
                new(14, 15, MaxParticles) { Field = (_, _, _) => -MaxField, Size = _ => MaxSize }
            ),
            Test("full block, no field", 3, _ => new(10, 20, MaxParticles) { Field = (_, _, _) => 0 }),
            Test("full block, zeros and ties", MaxCases, _ =>
                new(20, 10, MaxParticles) { Field = Noise(3), Size = r => r.Next(0, 2) }
            ),
            Test("full block, weak field", MaxCases, _ => new(10, 20, MaxParticles) { Field = Noise(60) }),
            Test("full block, tightly bound domains", MaxCases, r =>
                new(14, 15, MaxParticles) { Field = Domains(r.Next(3, 7), 60), Size = Heavy }
            ),
            Test("flow that crosses the whole block", MaxCases, _ =>
                new(10, 20, MaxParticles)
                {
                    Field = (r, _, column) => (column < 10 ? 1 : -1) * r.Next(0, 20),
                    Size = Heavy,
                }
            ),
            Test("cases of mixed sizes", MaxCases, r =>
                r.Chance(50)
                    ? new(r.Next(15, 18), r.Next(15, 18), MaxParticles)
                    : new(r.Next(3, 5), r.Next(3, 5), r.Next(1, 9))
            ),
            Test("scattered", MaxCases, _ => new(40, 40, MaxParticles) { Field = Noise(MaxField) }),
            Test("most cases and most cells", MaxCases, _ => new(100, MaxSide, MaxParticles) { Patch = (15, 15) }),
            Test("largest grid, longest input", 1, _ => new(MaxSide, MaxSide, MaxParticles)
                {
                    Patch = (14, 15),
                    AtFarCorner = true,
                    Elsewhere = (_, _, _) => -MaxField,
                    Size = Heavy,
                }),
        ];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size) =>
        Write(input, random, random.Next(1, 1 + (size / 4)), _ =>
        {
            var (height, width) = (random.Next(1, 1 + (size / 3)), random.Next(1, 1 + (size / 2)));
            var (largest, room) = (random.Pick(2, 10, MaxSize), Math.Min(height * width, size + 2));
            return new(height, width, random.Next((room + 1) / 2, room))
            {
                Field = random.Chance(10) ? Extreme : Noise(2 * largest),
                Size = r => r.NextFavouringEnds(0, largest),
            };
        });

    private static FieldAt Noise(int strength) => (random, _, _) => random.Next(-strength, strength);

    /// <summary>A chessboard of squares that pull opposite ways, too weakly to turn a single particle.</summary>
    private static FieldAt Domains(int side, int strength) =>
        (random, row, column) => (((row / side) + (column / side)) % 2 == 0 ? 1 : -1) * random.Next(0, 2 * strength);

    private static int Extreme(SeededRandom random, int row, int column) => random.Pick(-MaxField, MaxField);

    private static int Heavy(SeededRandom random) => random.Next(MaxSize * 4 / 5, MaxSize);

    private static TestPlan Test(string purpose, int cases, Func<SeededRandom, Case> plan) =>
        new(purpose, (input, random) => Write(input, random, cases, plan));

    private static void Write(InputWriter input, SeededRandom random, int cases, Func<SeededRandom, Case> plan)
    {
        input.Line(cases);
        for (; cases > 0; cases--)
        {
            plan(random).Write(input, random);
        }
    }

    private sealed record Case(int Height, int Width, int Particles)
    {
        /// <summary>The rectangle that holds all the particles.</summary>
        public (int Height, int Width) Patch { get; init; } = (Height, Width);

        public bool AtFarCorner { get; init; }

        public FieldAt Field { get; init; } = Noise(150);

        public FieldAt Elsewhere { get; init; } = Noise(MaxField);

        public Func<SeededRandom, int> Size { get; init; } = random => random.Next(1, MaxSize);

        public void Write(InputWriter input, SeededRandom random)
        {
            var (top, left) = (Height - Patch.Height, Width - Patch.Width);
            if (!AtFarCorner)
            {
                (top, left) = (random.Next(0, top), random.Next(0, left));
            }

            input.Line(Height, Width, Particles);
            foreach (var row in Enumerable.Range(-top, Height))
            {
                input.Row(
                    Enumerable
                        .Range(-left, Width)
                        .Select(column =>
                            (row >= 0 && row < Patch.Height && column >= 0 && column < Patch.Width ? Field : Elsewhere)(
                                random,
                                row,
                                column
                            )
                        )
                );
            }

            var cells = Enumerable.Range(0, Patch.Height * Patch.Width).ToList();
            random.Shuffle(cells);
            foreach (var cell in cells.Take(Particles))
            {
                input.Line(top + (cell / Patch.Width) + 1, left + (cell % Patch.Width) + 1, Size(random));
            }
        }
    }
}
