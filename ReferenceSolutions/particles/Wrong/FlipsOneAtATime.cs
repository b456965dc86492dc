// Expected: WA 0
// Hill climbing from three starts: along the field, all plus and all minus. It cannot turn a tightly bound group over.
namespace ReferenceSolutions.Particles.Wrong;

internal static class FlipsOneAtATime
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

    private static (int Value, int[] Signs) Choose(Particle[] particles) =>
        new Func<Particle, int>[] { particle => particle.Field < 0 ? -1 : 1, _ => 1, _ => -1 }
            .Select(start => Climb(particles, [.. particles.Select(start)]))
            .MaxBy(result => result.Value);

    private static (int Value, int[] Signs) Climb(Particle[] particles, int[] signs)
    {
        var all = Enumerable.Range(0, particles.Length).ToList();
        var neighbours = all.ConvertAll(i => all.FindAll(j => particles[i].Touches(particles[j])));
        int Around(int i) => neighbours[i].Sum(j => signs[j] * particles[j].Size);
        while (
            all.FindIndex(i => signs[i] * particles[i].Size * (particles[i].Field + Around(i)) < 0)
                is >= 0
                    and var unhappy
        )
        {
            signs[unhappy] *= -1;
        }

        return (all.Sum(i => signs[i] * particles[i].Size * ((2 * particles[i].Field) + Around(i))) / 2, signs);
    }

    private sealed record Particle(int Row, int Column, int Size, int Field)
    {
        public bool Touches(Particle other) => Math.Abs(Row - other.Row) + Math.Abs(Column - other.Column) == 1;
    }
}
