// Expected: AC 63.63
// The plain greedy. The cluster starts with the person nearest the middle, and whoever can touch it most cheaply
// joins it next. It pays no heed to who ends up beside whom. O(K^2).
namespace ReferenceSolutions.Cluster;

internal static class Greedy
{
    public static void Main()
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Solve(Console.OpenStandardInput(), output);
    }

    public static void Solve(Stream input, TextWriter output)
    {
        var tokens = new StreamReader(input).ReadToEnd().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var position = 0;
        int Next() => int.Parse(tokens[position++]);

        for (var cases = Next(); cases > 0; cases--)
        {
            var (side, count) = (Next(), Next());
            var people = new Person[count];
            for (var cell = 0; cell < side * side; cell++)
            {
                if (Next() is > 0 and var number)
                {
                    people[number - 1] = new Person(number, cell / side, cell % side);
                }
            }

            Array.ForEach(people, person => person.Power = Next());
            foreach (var row in Gather([.. people], side).Chunk(side))
            {
                output.Write(string.Join(' ', row) + "\n");
            }
        }
    }

    private static int[] Gather(List<Person> waiting, int side)
    {
        var grid = new int[side * side];
        var next = waiting.MinBy(person => Math.Abs(person.Row - (side / 2)) + Math.Abs(person.Column - (side / 2)));
        while (next is not null)
        {
            var (row, column) = next.Target;
            grid[(row * side) + column] = next.Number;
            waiting.Remove(next);
            next = null;
            foreach (var person in waiting)
            {
                person.Consider(
                    Math.Clamp(person.Row, row - 1, row + 1),
                    Math.Clamp(person.Column, column - 1, column + 1)
                );
                if (next is null || person.Steps * next.Power < next.Steps * person.Power)
                {
                    next = person;
                }
            }
        }

        return grid;
    }

    private sealed record Person(int Number, int Row, int Column)
    {
        public int Power { get; set; }

        /// <summary>The nearest cell that touches the cluster.</summary>
        public (int Row, int Column) Target { get; private set; } = (Row, Column);

        public int Steps { get; private set; } = int.MaxValue;

        public void Consider(int row, int column)
        {
            var steps = Math.Abs(row - Row) + Math.Abs(column - Column);
            if (steps < Steps)
            {
                (Steps, Target) = (steps, (row, column));
            }
        }
    }
}
