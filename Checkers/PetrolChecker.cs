namespace Judge.Checkers;

/// <summary>
/// Simulates the contestant's route. The jury's answer is used only to know whether a route exists. In a fault's
/// <see cref="Place"/>, the item is the number of a stop.
/// </summary>
internal sealed class PetrolChecker : SpecialChecker
{
    public const int MostPumps = 300_000;
    public const int MostPetrol = 1000;
    public const int LongestRide = 1_000_000;
    public const int LastCoordinate = 100_001;

    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var map = Map.Read(input);
        var routeExists = answer.ReadChoice("YES", "NO") == "YES";
        if (output.ReadChoice("YES", "NO") == "NO")
        {
            output.ReadEnd();
            return routeExists
                ? throw Wrong($"The output says NO, but there is a route to town N at {map.Goal}.")
                : CheckResult.Accepted;
        }

        Drive(map, output);
        output.ReadEnd();
        return routeExists
            ? CheckResult.Accepted
            : throw JuryFault("The contestant found a valid route, but the jury's answer is NO.");
    }

    private static void Drive(Map map, TokenReader output)
    {
        // Rides only go forward, so no pump is a stop twice.
        var stops = output.ReadInt("the number of stops", 1, map.Petrol.Count);
        var here = ReadStop(map, output, 1);
        if (here != map.Start)
        {
            throw output.Failure($"The route must start in town 1 at {map.Start}, but stop 1 is {here}.");
        }

        var fuel = 0;
        for (var stop = 2; stop <= stops; stop++)
        {
            var next = ReadStop(map, output, stop);
            fuel += map.Petrol[here];
            if (BrokenRule(map, here, next, fuel) is { } rule)
            {
                throw output.Failure($"The ride from {here} to stop {stop} at {next} {rule}.");
            }

            fuel -= map.RideCost;
            here = next;
        }

        if (here != map.Goal)
        {
            throw output.Failure($"The route must end in town N at {map.Goal}, but its last stop is {here}.");
        }

        var printed = output.ReadLong("the fuel left");
        if (printed != fuel)
        {
            throw output.Failure($"The fuel left on this route is {fuel}, but the output says {printed}.");
        }
    }

    private static Town ReadStop(Map map, TokenReader output, int stop)
    {
        output.Place = new Place(Item: stop);
        var town = new Town(
            output.ReadInt("x of stop", 0, LastCoordinate, stop),
            output.ReadInt("y of stop", 0, LastCoordinate, stop)
        );
        return map.Petrol.ContainsKey(town) ? town : throw output.Failure($"Stop {stop} is {town}, which has no pump.");
    }

    private static string? BrokenRule(Map map, Town from, Town to, int fuel) =>
        (to.X - from.X, to.Y - from.Y) switch
        {
            (0, 0) => "does not move",
            (not 0, not 0) => "is not along one row or one column",
            var (down, right) when down + right < 0 => "goes backwards",
            var (down, right) when down + right > map.Range => $"has length {down + right}, more than L = {map.Range}",
            _ when fuel < map.RideCost => $"needs {map.RideCost} fuel, but the tank holds {fuel}",
            _ => null,
        };

    internal readonly record struct Town(int X, int Y)
    {
        public override int GetHashCode() => HashCode.Combine(X, Y);

        public override string ToString() => $"({X}, {Y})";
    }

    internal sealed record Map(int RideCost, int Range, Town Start, Town Goal, Dictionary<Town, int> Petrol)
    {
        public static Map Read(TokenReader input)
        {
            var (count, rideCost, range) = (
                input.ReadInt("N", 1, MostPumps),
                input.ReadInt("K", 1, MostPetrol),
                input.ReadInt("L", 1, LongestRide)
            );
            var petrol = new Dictionary<Town, int>(count);
            Town start = default,
                town = default;
            for (var number = 1; number <= count; number++)
            {
                town = new Town(
                    input.ReadInt("x of town", 0, LastCoordinate, number),
                    input.ReadInt("y of town", 0, LastCoordinate, number)
                );
                start = number == 1 ? town : start;
                if (!petrol.TryAdd(town, input.ReadInt("the petrol of town", 1, MostPetrol, number)))
                {
                    throw input.Failure($"Two pumps stand at {town}.");
                }
            }

            return new Map(rideCost, range, start, town, petrol);
        }
    }
}
