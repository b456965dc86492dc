using Judge.Problems.Kit;
using Town = Judge.Checkers.PetrolChecker.Town;

namespace Judge.Problems.Petrol;

/// <summary>An input under construction. The first pump added is town 1.</summary>
internal sealed class Country(int rideCost, int range)
{
    private readonly List<(Town Town, int Petrol)> pumps = [];
    private readonly HashSet<Town> taken = [];

    public int Count => pumps.Count;

    public Town Start => pumps[0].Town;

    /// <summary>Town N.</summary>
    public Town Goal { get; set; }

    /// <summary>Does nothing where a pump already stands.</summary>
    public void Add(Town town, int petrol)
    {
        if (taken.Add(town))
        {
            pumps.Add((town, petrol));
        }
    }

    /// <summary>
    /// Lays a random route whose pumps just pay for its rides, so that its end is in reach whatever else is added.
    /// </summary>
    public void AddRoute(SeededRandom random, Town from, Town to, int spacing)
    {
        int Ride(int left) => spacing * random.NextFavouringEnds(1, Math.Min(range, left) / spacing);

        for (var here = from; here != to; )
        {
            var (down, right) = (to.X - here.X, to.Y - here.Y);
            here =
                random.Next(1, down + right) <= down
                    ? here with
                    {
                        X = here.X + Ride(down),
                    }
                    : here with
                    {
                        Y = here.Y + Ride(right),
                    };
            Add(here, rideCost);
        }
    }

    /// <summary>
    /// Any valid route passes, so a solution that wastes fuel fails only if it cannot afford to. This ends the map with
    /// a staircase of forced stops that burns all the fuel of the best route, and <paramref name="shortfall"/> more.
    /// </summary>
    /// <param name="corner">No pump lies below it or to its right.</param>
    public void AddToll(Town corner, int shortfall)
    {
        var here = corner with { Y = corner.Y + 1 };
        var fuel = MostFuelOnArrival(here);
        for (var paid = false; !paid; )
        {
            paid = fuel + 1 < rideCost;
            Add(here, paid ? rideCost - fuel - shortfall : 1);
            fuel += 1 - rideCost;
            here = here.X - corner.X < here.Y - corner.Y ? here with { X = here.X + 1 } : here with { Y = here.Y + 1 };
        }

        Add(Goal = here, Limits.MostPetrol);
    }

    /// <summary>
    /// Moves town N one row and one column past the end of the toll. Both towns in between can be reached, but one is a
    /// unit short of the last ride. A ride must cost more than half of the richest pump.
    /// </summary>
    public void AddFork(bool poorAbove)
    {
        var enough = (2 * rideCost) - Limits.MostPetrol;
        Add(Goal with { Y = Goal.Y + 1 }, poorAbove ? enough - 1 : enough);
        Add(Goal with { X = Goal.X + 1 }, poorAbove ? enough : enough - 1);
        Add(Goal = new Town(Goal.X + 1, Goal.Y + 1), Limits.MostPetrol);
    }

    /// <summary>
    /// Adds pumps beyond town N, from where no ride leads back, until there are <paramref name="total"/>.
    /// </summary>
    public void FillBeyondGoal(int total)
    {
        for (var i = 1; Count < total; i++)
        {
            Add(new Town(Goal.X + (i / 50), Goal.Y + (i % 50)), Limits.MostPetrol);
        }
    }

    public void Write(InputWriter input, SeededRandom random)
    {
        var others = pumps.Skip(1).Where(pump => pump.Town != Goal).ToList();
        random.Shuffle(others);
        input.Line(Count, rideCost, range);
        foreach (var (town, petrol) in others.Prepend(pumps[0]).Concat(pumps.Skip(1).Where(pump => pump.Town == Goal)))
        {
            input.Line(town.X, town.Y, petrol);
        }
    }

    /// <summary>
    /// Solves the map with heaps. The reference solution uses none, so each toll also holds it to a second opinion.
    /// </summary>
    private int MostFuelOnArrival(Town end)
    {
        var rows = new PriorityQueue<int, int>?[end.X + 1];
        var columns = new PriorityQueue<int, int>?[end.Y + 1];
        int Best(PriorityQueue<int, int> line, int position)
        {
            while (line.TryPeek(out var from, out var negatedFuel))
            {
                if (position - from <= range)
                {
                    return -negatedFuel;
                }

                line.Dequeue();
            }

            return -1;
        }

        var arrival = -1;
        foreach (
            var (town, petrol) in pumps
                .Append((Town: end, Petrol: 0))
                .OrderBy(pump => ((long)pump.Town.X << 32) + pump.Town.Y)
        )
        {
            var (row, column) = (rows[town.X] ??= new(), columns[town.Y] ??= new());
            arrival = town == Start ? 0 : Math.Max(Best(row, town.Y), Best(column, town.X));
            if (arrival >= 0 && arrival + petrol >= rideCost)
            {
                row.Enqueue(town.Y, rideCost - arrival - petrol);
                column.Enqueue(town.X, rideCost - arrival - petrol);
            }
        }

        return arrival >= 0 ? arrival : throw new InvalidOperationException($"No route reaches the toll at {end}.");
    }
}
