namespace Judge.Checkers;

/// <summary>
/// Scores each case by the cost of its cluster, which must hold everyone and be connected by sides or corners.
/// </summary>
internal sealed class ClusterChecker : SpecialChecker
{
    public const int MaxCases = 60;
    public const int MinSide = 2;
    public const int MaxSide = 60;
    public const int MinPeople = 2;
    public const int MaxPeople = 2000;
    public const int MaxPower = 25;

    /// <summary>
    /// The least common multiple of 1 to 25. Every power and every count of neighbours divides it, so a cost adds up
    /// exactly.
    /// </summary>
    private const long Denominator = 26_771_144_400;

    private static readonly (int Row, int Column)[] Around =
    [
        (-1, -1),
        (-1, 0),
        (-1, 1),
        (0, -1),
        (0, 1),
        (1, -1),
        (1, 0),
        (1, 1),
    ];

    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var costs = new double[input.ReadInt("T", 1, MaxCases)];
        var moving = 0.0;
        for (var number = 1; number <= costs.Length; number++)
        {
            var society = Society.Read(input, number);
            var cluster = Layout.Read(output, number, society.Homes.Side, society.People);
            RequireConnected(cluster, number);
            (costs[number - 1], var ofMoves) = Cost(society, cluster);
            moving += ofMoves;
        }

        output.Place = new Place(costs.Length);
        output.ReadEnd();
        return CheckResult.Scored(costs, $"Cost {costs.Sum():0.###}.") with
        {
            Parts = [("Moving, 1000 A", moving), ("Neighbours, 10 B", costs.Sum() - moving)],
        };
    }

    private static void RequireConnected(Layout cluster, int number)
    {
        var reached = new bool[cluster.Cells.Length];
        var pending = new Stack<int>([1]);

        // Number 0 stands for an empty cell, which the search must not enter.
        reached[0] = reached[1] = true;
        while (pending.TryPop(out var person))
        {
            foreach (var step in Around)
            {
                var neighbour = cluster.Beside(person, step);
                if (!reached[neighbour])
                {
                    reached[neighbour] = true;
                    pending.Push(neighbour);
                }
            }
        }

        if (Array.IndexOf(reached, false) is > 0 and var stray)
        {
            var (row, column) = cluster.Cells[stray];
            throw Wrong(
                $"Case {number}: everyone must be in one cluster, but person {stray} at row {row}, "
                    + $"column {column} is not connected to person 1.",
                new Place(number, stray, row, column)
            );
        }
    }

    private static (double Whole, double OfMoves) Cost(Society society, Layout cluster)
    {
        var (a, b) = (0L, 0L);
        for (var person = 1; person <= society.People; person++)
        {
            var (from, to, power) = (society.Homes.Cells[person], cluster.Cells[person], society.Powers[person]);
            a += (Math.Abs(to.Row - from.Row) + Math.Abs(to.Column - from.Column)) * (Denominator / power);
            var (differences, neighbours) = (0, 0);
            foreach (var step in Around)
            {
                if (cluster.Beside(person, step) is > 0 and var neighbour)
                {
                    differences += Math.Abs(society.Powers[neighbour] - power);
                    neighbours++;
                }
            }

            b += differences * (Denominator / neighbours);
        }

        return ((double)(((1000m * a) + (10m * b)) / Denominator), (double)(1000m * a / Denominator));
    }

    /// <summary>One case of the input. People count from 1.</summary>
    internal sealed record Society(Layout Homes, int[] Powers)
    {
        public int People => Powers.Length - 1;

        public static Society Read(TokenReader input, int number)
        {
            var (side, people) = (input.ReadInt("N", MinSide, MaxSide), input.ReadInt("K", MinPeople, MaxPeople));
            return new Society(
                Layout.Read(input, number, side, people),
                [
                    0,
                    .. Enumerable
                        .Range(1, people)
                        .Select(person => input.ReadInt("the power of person", 1, MaxPower, person)),
                ]
            );
        }
    }

    /// <summary>A grid that holds each person exactly once.</summary>
    /// <param name="Grid">Rows and columns count from 1, inside a frame of empty cells.</param>
    /// <param name="Cells">Where each person stands.</param>
    internal sealed record Layout(int[,] Grid, (int Row, int Column)[] Cells)
    {
        public int Side => Grid.GetLength(0) - 2;

        public static Layout Read(TokenReader reader, int number, int side, int people)
        {
            var (grid, cells) = (new int[side + 2, side + 2], new (int Row, int Column)[people + 1]);
            for (var index = 0; index < side * side; index++)
            {
                var (row, column) = ((index / side) + 1, (index % side) + 1);
                var token = reader.Next();
                if (!TokenReader.TryParseInteger(token, out var person) || person < 0 || person > people)
                {
                    reader.Place = new Place(number, Row: row, Column: column);
                    throw reader.Unexpected(
                        token,
                        $"the person at row {row}, column {column} of case {number}, an integer from 0 to {people}"
                    );
                }

                if (person > 0 && cells[person] is { Row: > 0 } first)
                {
                    throw reader.Failure(
                        $"Case {number}: person {person} appears twice, at row {first.Row}, "
                            + $"column {first.Column} and at row {row}, column {column}.",
                        new Place(number, (int)person, row, column)
                    );
                }

                (grid[row, column], cells[person]) = ((int)person, (row, column));
            }

            return Array.IndexOf(cells, default, 1) is > 0 and var missing
                ? throw reader.Failure(
                    $"Case {number}: person {missing} is missing from the grid.",
                    new Place(number, missing)
                )
                : new Layout(grid, cells);
        }

        public int Beside(int person, (int Row, int Column) step) =>
            Grid[Cells[person].Row + step.Row, Cells[person].Column + step.Column];
    }
}
