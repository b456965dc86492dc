// Expected: AC 100
// A maximum-weight closure. A plan is a set of claims "this piece goes at this button or later", each claim implies
// others, and the gains of the claims add up to the energy. The best such set comes from a maximum flow on at most NM
// nodes and (N + K)M edges.
namespace ReferenceSolutions.Debris;

internal static class Reference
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
        var (n, m) = (numbers.Dequeue(), numbers.Dequeue());
        var energy = Enumerable
            .Range(0, n)
            .Select(_ => Enumerable.Range(0, m).Select(_ => numbers.Dequeue()).ToArray())
            .ToArray();
        var rules = Enumerable
            .Range(0, numbers.Dequeue())
            .Select(_ => (Before: numbers.Dequeue() - 1, After: numbers.Dequeue() - 1))
            .ToArray();

        // A claim says that a piece goes at a certain usable button or later, and gains what that adds over the usable
        // one before. One more claim, that a piece outlasts every button, is too costly ever to make.
        var never = n * m;
        var gain = new int[never + 1];
        gain[never] = -1_000_000_000;
        int Claim(int piece, int from) =>
            Array.FindIndex(energy[piece], from, value => value >= 0) is >= 0 and var button
                ? (piece * m) + button
                : never;

        // Each piece's first claim is true in every plan. A bonus larger than any total makes sure that it is chosen.
        const int Bonus = 20_000;
        var closure = new Closure(gain);
        for (var piece = 0; piece < n; piece++)
        {
            var claim = Claim(piece, 0);
            gain[claim] = Bonus + energy[piece][claim % m];
            for (int next; (next = Claim(piece, (claim % m) + 1)) != never; claim = next)
            {
                gain[next] = energy[piece][next % m] - energy[piece][claim % m];
                closure.Imply(next, claim);
            }
        }

        foreach (var (before, after) in rules)
        {
            foreach (var button in Enumerable.Range(0, m).Where(button => energy[before][button] >= 0))
            {
                closure.Imply(Claim(before, button), Claim(after, button + 1));
            }
        }

        var total = closure.BestGain() - (n * Bonus);
        var hundredths = ((200 * total) + n) / (2 * n);
        output.Write($"{hundredths / 100}.{hundredths % 100:00}\n");
    }

    /// <summary>
    /// Finds the most gainful set of claims that holds all that it implies. Gains flow along implications to pay for
    /// losses, by shortest augmenting paths, and what cannot be spent is the answer.
    /// </summary>
    private sealed class Closure(int[] gain)
    {
        private readonly List<Edge>[] edgesFrom = [.. gain.Select(_ => new List<Edge>())];
        private readonly Edge?[] cameBy = new Edge?[gain.Length];

        /// <summary>
        /// The last search that saw each claim. Claims from which no loss can be reached are closed to all searches.
        /// </summary>
        private readonly int[] seenBy = new int[gain.Length];
        private int search;

        public void Imply(int claim, int implied)
        {
            var forward = new Edge(implied) { Room = int.MaxValue };
            forward.Reverse = new Edge(claim) { Reverse = forward };
            edgesFrom[claim].Add(forward);
            edgesFrom[implied].Add(forward.Reverse);
        }

        public int BestGain()
        {
            for (var claim = 0; claim < gain.Length; claim++)
            {
                while (gain[claim] > 0 && seenBy[claim] != int.MaxValue && FindLoss(claim) is { } loss)
                {
                    Pay(claim, loss);
                }
            }

            return gain.Where(left => left > 0).Sum();
        }

        private int? FindLoss(int start)
        {
            (seenBy[start], cameBy[start]) = (++search, null);
            List<int> queue = [start];
            for (var i = 0; i < queue.Count; i++)
            {
                if (gain[queue[i]] < 0)
                {
                    return queue[i];
                }

                foreach (var edge in edgesFrom[queue[i]])
                {
                    if (edge.Room > 0 && seenBy[edge.To] < search)
                    {
                        (seenBy[edge.To], cameBy[edge.To]) = (search, edge);
                        queue.Add(edge.To);
                    }
                }
            }

            queue.ForEach(claim => seenBy[claim] = int.MaxValue);
            return null;
        }

        private void Pay(int start, int loss)
        {
            var amount = Math.Min(gain[start], -gain[loss]);
            for (var edge = cameBy[loss]; edge is not null; edge = cameBy[edge.Reverse.To])
            {
                amount = Math.Min(amount, edge.Room);
            }

            for (var edge = cameBy[loss]; edge is not null; edge = cameBy[edge.Reverse.To])
            {
                edge.Room -= amount;
                edge.Reverse.Room += amount;
            }

            gain[start] -= amount;
            gain[loss] += amount;
        }
    }

    private sealed class Edge(int to)
    {
        public int To { get; } = to;

        public int Room { get; set; }

        public Edge Reverse { get; set; } = null!;
    }
}
