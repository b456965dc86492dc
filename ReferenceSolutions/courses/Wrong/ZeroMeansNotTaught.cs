// Expected: WA 0
// Treats a score of 0 as it treats -1.
namespace ReferenceSolutions.Courses.Wrong;

internal static class ZeroMeansNotTaught
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        using var reader = new StreamReader(input);
        var numbers = new Queue<int>(
            reader.ReadToEnd().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)
        );
        var (n, m, k) = (numbers.Dequeue(), numbers.Dequeue(), numbers.Dequeue());
        var score = Enumerable
            .Range(0, n)
            .Select(_ => Enumerable.Range(0, m).Select(_ => numbers.Dequeue()).ToArray())
            .ToArray();
        var rules = Enumerable
            .Range(0, k)
            .Select(_ => (Before: numbers.Dequeue() - 1, After: numbers.Dequeue() - 1))
            .ToArray();

        // Node(course, j) is on the source's side when the course is still to be taken after j semesters.
        const int Infinite = 1_000_000;
        int Node(int course, int j) =>
            j == 0 ? Network.Source
            : j == m ? Network.Sink
            : 2 + (course * m) + j;

        var network = new Network(2 + (n * m));
        for (var j = 0; j < m; j++)
        {
            for (var course = 0; course < n; course++)
            {
                network.Add(
                    Node(course, j),
                    Node(course, j + 1),
                    score[course][j] <= 0 ? Infinite : 100 - score[course][j]
                );
            }

            foreach (var (before, after) in rules)
            {
                network.Add(Node(before, j), Node(after, j + 1), Infinite);
            }
        }

        var total = (100 * n) - network.MaxFlow();
        var hundredths = ((200 * total) + n) / (2 * n);
        output.Write($"{hundredths / 100}.{hundredths % 100:00}\n");
    }

    /// <summary>Dinic's algorithm. Edge e and edge e ^ 1 are each other's reverse.</summary>
    private sealed class Network(int nodes)
    {
        public const int Source = 0;
        public const int Sink = 1;

        private readonly List<int>[] edgesFrom = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];
        private readonly List<int> head = [];
        private readonly List<int> room = [];
        private readonly int[] level = new int[nodes];
        private readonly int[] tried = new int[nodes];

        public void Add(int from, int to, int capacity)
        {
            edgesFrom[from].Add(head.Count);
            edgesFrom[to].Add(head.Count + 1);
            head.AddRange(to, from);
            room.AddRange(capacity, 0);
        }

        public int MaxFlow()
        {
            var flow = 0;
            while (FindLevels())
            {
                Array.Clear(tried);
                flow += Push(Source, int.MaxValue);
            }

            return flow;
        }

        private bool FindLevels()
        {
            Array.Fill(level, -1);
            level[Source] = 0;
            var queue = new Queue<int>([Source]);
            while (level[Sink] < 0 && queue.TryDequeue(out var node))
            {
                foreach (var edge in edgesFrom[node])
                {
                    if (room[edge] > 0 && level[head[edge]] < 0)
                    {
                        level[head[edge]] = level[node] + 1;
                        queue.Enqueue(head[edge]);
                    }
                }
            }

            return level[Sink] >= 0;
        }

        private int Push(int node, int limit)
        {
            if (node == Sink)
            {
                return limit;
            }

            var sent = 0;
            for (; tried[node] < edgesFrom[node].Count; tried[node]++)
            {
                var edge = edgesFrom[node][tried[node]];
                if (room[edge] > 0 && level[head[edge]] == level[node] + 1)
                {
                    var pushed = Push(head[edge], Math.Min(limit - sent, room[edge]));
                    room[edge] -= pushed;
                    room[edge ^ 1] += pushed;
                    sent += pushed;
                    if (sent == limit)
                    {
                        break;
                    }
                }
            }

            return sent;
        }
    }
}
