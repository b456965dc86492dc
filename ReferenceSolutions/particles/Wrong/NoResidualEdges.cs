// Expected: WA 0
// The minimum cut, but flow that has been sent can never be sent back.
namespace ReferenceSolutions.Particles.Wrong;

internal static class NoResidualEdges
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
        var (source, sink) = (particles.Length, particles.Length + 1);
        var network = new Network(particles.Length + 2);
        var ideal = 0;
        foreach (var (i, particle) in particles.Index())
        {
            var pull = particle.Size * Math.Abs(particle.Field);
            ideal += pull;
            network.Connect(i, particle.Field > 0 ? source : sink, pull);
            for (var j = 0; j < i; j++)
            {
                if (particle.Touches(particles[j]))
                {
                    ideal += particle.Size * particles[j].Size;
                    network.Connect(i, j, particle.Size * particles[j].Size);
                }
            }
        }

        var cut = network.MaximumFlow(source, sink);
        return (ideal - (2 * cut), [.. particles.Select((_, i) => network.IsOnSourceSide(i) ? 1 : -1)]);
    }

    private sealed record Particle(int Row, int Column, int Size, int Field)
    {
        public bool Touches(Particle other) => Math.Abs(Row - other.Row) + Math.Abs(Column - other.Column) == 1;
    }

    /// <summary>An undirected network, with the maximum flow of Edmonds and Karp.</summary>
    private sealed class Network(int nodes)
    {
        private readonly int[,] room = new int[nodes, nodes];
        private readonly List<int>[] neighbours = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];
        private readonly int[] cameFrom = new int[nodes];

        public void Connect(int a, int b, int capacity)
        {
            room[a, b] = room[b, a] = capacity;
            neighbours[a].Add(b);
            neighbours[b].Add(a);
        }

        /// <summary>
        /// The last search failed to reach the sink, and what it did reach is one side of a minimum cut.
        /// </summary>
        public bool IsOnSourceSide(int node) => cameFrom[node] >= 0;

        public int MaximumFlow(int source, int sink)
        {
            var total = 0;
            while (FindPath(source, sink))
            {
                var flow = int.MaxValue;
                for (var node = sink; node != source; node = cameFrom[node])
                {
                    flow = Math.Min(flow, room[cameFrom[node], node]);
                }

                for (var node = sink; node != source; node = cameFrom[node])
                {
                    room[cameFrom[node], node] -= flow;
                }

                total += flow;
            }

            return total;
        }

        private bool FindPath(int source, int sink)
        {
            Array.Fill(cameFrom, -1);
            cameFrom[source] = source;
            var queue = new Queue<int>([source]);
            while (cameFrom[sink] < 0 && queue.TryDequeue(out var node))
            {
                foreach (var next in neighbours[node])
                {
                    if (cameFrom[next] < 0 && room[node, next] > 0)
                    {
                        cameFrom[next] = node;
                        queue.Enqueue(next);
                    }
                }
            }

            return cameFrom[sink] >= 0;
        }
    }
}
