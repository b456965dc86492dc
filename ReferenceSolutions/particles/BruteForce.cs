// Expected: TLE 10
// Subtask 1: tries both signs for each particle in turn. O(2^N).
// Needs a large input: it is right, and 200 bytes hold at most 23 particles, which take it about a quarter of the time
// limit.
namespace ReferenceSolutions.Particles;

internal static class BruteForce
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
        var earlier = particles
            .Select((particle, i) => Enumerable.Range(0, i).Where(j => particle.Touches(particles[j])).ToArray())
            .ToArray();
        var signs = new int[particles.Length];
        var best = (Value: int.MinValue, Signs: signs);
        Try(0, 0);
        return best;

        void Try(int i, int value)
        {
            if (i == particles.Length)
            {
                best = value > best.Value ? (value, [.. signs]) : best;
                return;
            }

            var pull = particles[i].Field;
            foreach (var j in earlier[i])
            {
                pull += signs[j] * particles[j].Size;
            }

            for (signs[i] = -1; signs[i] <= 1; signs[i] += 2)
            {
                Try(i + 1, value + (signs[i] * particles[i].Size * pull));
            }
        }
    }

    private sealed record Particle(int Row, int Column, int Size, int Field)
    {
        public bool Touches(Particle other) => Math.Abs(Row - other.Row) + Math.Abs(Column - other.Column) == 1;
    }
}
