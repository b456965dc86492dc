// Expected: TLE 0
// Plays every second both ways, with a drink and without, and keeps the fewest drinks for each state of the runner.
// The clock ticks in half seconds and distance goes in quarter metres, so that all is in integers.
// The cost is the length of the run times the number of states.
namespace ReferenceSolutions.Bridges;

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
        long[] Row() =>
            Array.ConvertAll(reader.ReadLine()!.Split(' ', StringSplitOptions.RemoveEmptyEntries), long.Parse);
        var duration = Row()[1];
        var (lengths, limits) = (Row(), Row());

        Plan? best = null;
        var plans = new Dictionary<Runner, Plan> { [new Runner(0, 4 * lengths[0], 0, 0)] = new(0, 0, null) };
        for (var tick = 0L; plans.Count > 0; tick++)
        {
            var next = new Dictionary<Runner, Plan>();
            foreach (var (runner, plan) in plans)
            {
                Step(runner, plan);
                if (tick % 2 == 0 && runner.BoostLeft == 0)
                {
                    Step(runner with { BoostLeft = 2 * duration }, new Plan(plan.Drinks + 1, tick / 2, plan));
                }
            }

            plans = next;

            void Step(Runner from, Plan plan)
            {
                var boosted = from.BoostLeft > 0 ? 1 : 0;
                var to = new Runner(from.Bridge, from.Ahead - 1 - boosted, from.Spent + 1, from.BoostLeft - boosted);
                if (to.Spent > 2 * limits[to.Bridge])
                {
                    return;
                }

                if (to.Ahead == 0 && to.Bridge == lengths.Length - 1)
                {
                    best = best?.Drinks <= plan.Drinks ? best : plan;
                    return;
                }

                to = to.Ahead > 0 ? to : new Runner(to.Bridge + 1, 4 * lengths[to.Bridge + 1], 0, to.BoostLeft);
                if (!next.TryGetValue(to, out var known) || plan.Drinks < known.Drinks)
                {
                    next[to] = plan;
                }
            }
        }

        var moments = new Stack<long>();
        for (var plan = best; plan?.Before is not null; plan = plan.Before)
        {
            moments.Push(plan.LastMoment);
        }

        output.Write($"{best?.Drinks ?? -1}\n");
        if (moments.Count is > 0 and <= 100_000)
        {
            output.Write($"{string.Join(' ', moments)}\n");
        }
    }

    private readonly record struct Runner(int Bridge, long Ahead, long Spent, long BoostLeft);

    private sealed record Plan(int Drinks, long LastMoment, Plan? Before);
}
