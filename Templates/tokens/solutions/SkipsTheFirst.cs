// Expected: WA 0
// Counts the prices from 1, though the array counts from 0.
namespace Total.Solutions;

internal static class SkipsTheFirst
{
    public static void Main()
    {
        Console.ReadLine();
        Console.WriteLine(Console.ReadLine()!.Split(' ').Skip(1).Sum(long.Parse));
    }
}
