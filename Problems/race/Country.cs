using Judge.Problems.Kit;

namespace Judge.Problems.Race;

/// <summary>One input, and the ways to grow a small one into a large one that sets the same trap.</summary>
internal sealed record Country(int Presents, int[] Roads, int[] Fuel)
{
    public Country Mirrored() => new(Presents, [.. Enumerable.Reverse(Roads)], [.. Enumerable.Reverse(Fuel)]);

    public Country Scaled(int factor) =>
        new(Presents * factor, [.. Roads.Select(road => road * factor)], [.. Fuel.Select(litres => litres * factor)]);

    /// <summary>
    /// Repeats every road. Each new city gives exactly the fuel for one repeat, so a race between two old cities needs
    /// as many presents as before.
    /// </summary>
    public Country Stretched(int times) =>
        new(
            Presents,
            [.. Roads.SelectMany(road => Enumerable.Repeat(road, times))],
            [Fuel[0], .. Roads.SelectMany((road, index) => Enumerable.Repeat(road, times - 1).Append(Fuel[index + 1]))]
        );

    /// <summary>Adds dry cities on both sides, along roads too long for all the presents.</summary>
    public Country Padded(int cities, SeededRandom random)
    {
        var before = random.Next(0, cities - Fuel.Length);
        var after = cities - Fuel.Length - before;
        return new(
            Presents,
            [.. Enumerable.Repeat(Presents + 1, before), .. Roads, .. Enumerable.Repeat(Presents + 1, after)],
            [.. new int[before], .. Fuel, .. new int[after]]
        );
    }

    public void Write(InputWriter input)
    {
        input.Line(Fuel.Length, Presents);
        input.Row(Roads);
        input.Row(Fuel);
    }
}
