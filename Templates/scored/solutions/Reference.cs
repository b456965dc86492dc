// Expected: AC 100
// Takes the crates from the heaviest down, and puts each on the lorry with the lightest load.
namespace ThreeLorries.Solutions;

internal static class Reference
{
    public static void Main()
    {
        var count = int.Parse(Console.ReadLine()!);
        var weights = Array.ConvertAll(Console.ReadLine()!.Split(' '), int.Parse);
        var (loads, lorries) = (new long[3], new int[count]);
        foreach (var crate in Enumerable.Range(0, count).OrderByDescending(crate => weights[crate]))
        {
            var lightest = Array.IndexOf(loads, loads.Min());
            loads[lightest] += weights[crate];
            lorries[crate] = lightest + 1;
        }

        Console.WriteLine(string.Join(' ', lorries));
    }
}
