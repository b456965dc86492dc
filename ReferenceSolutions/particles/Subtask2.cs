// Expected: WA 20
// With two rows, and the particles taken column by column, a particle can touch only the two just before it.
// So the signs of the last two are all the state that a dynamic programme needs. O(N log N).
namespace ReferenceSolutions.Particles;

internal static class Subtask2
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var reader = new StreamReader(input);
        int[] Line() => Array.ConvertAll(reader.ReadLine()!.Split(' '), int.Parse);

        for (var cases = Line()[0]; cases > 0; cases--)
        {
            var header = Line();

            // Few cells hold a particle, so the rows stay text until one is needed.
            var rows = Enumerable.Range(0, header[0]).Select(_ => reader.ReadLine()!).ToArray();
            var particles = Enumerable
                .Range(0, header[2])
                .Select(_ => Line())
                .Select(line => new Particle(
                    line[0],
                    line[1],
                    line[2],
                    int.Parse(rows[line[0] - 1].Split(' ')[line[1] - 1])
                ))
                .ToArray();
            var (value, signs) = Choose(particles);
            output.Write($"{value}\n{string.Join(' ', signs)}\n");
        }
    }

    private static (int Value, int[] Signs) Choose(Particle[] particles)
    {
        var order = Enumerable
            .Range(0, particles.Length)
            .OrderBy(i => (particles[i].Column, particles[i].Row))
            .ToArray();

        // Bit 0 of a state is set if the last particle is positive, and bit 1 if the one before it is.
        int Gain(int step, int state, int sign)
        {
            var particle = particles[order[step]];
            var pull = particle.Field;
            for (var back = 1; back <= Math.Min(2, step); back++)
            {
                var other = particles[order[step - back]];
                pull +=
                    !particle.Touches(other) ? 0
                    : (state & back) != 0 ? other.Size
                    : -other.Size;
            }

            return sign * particle.Size * pull;
        }

        static int After(int state, int sign) => ((state * 2) + (sign > 0 ? 1 : 0)) % 4;

        // The most that the particles from a step onwards can add.
        var best = new int[order.Length + 1, 4];
        int Total(int step, int state, int sign) => Gain(step, state, sign) + best[step + 1, After(state, sign)];
        for (var step = order.Length - 1; step >= 0; step--)
        {
            for (var state = 0; state < 4; state++)
            {
                best[step, state] = Math.Max(Total(step, state, 1), Total(step, state, -1));
            }
        }

        var signs = new int[order.Length];
        for (var (step, state) = (0, 0); step < order.Length; step++)
        {
            signs[order[step]] = Total(step, state, 1) == best[step, state] ? 1 : -1;
            state = After(state, signs[order[step]]);
        }

        return (best[0, 0], signs);
    }

    private sealed record Particle(int Row, int Column, int Size, int Field)
    {
        public bool Touches(Particle other) => Math.Abs(Row - other.Row) + Math.Abs(Column - other.Column) == 1;
    }
}
