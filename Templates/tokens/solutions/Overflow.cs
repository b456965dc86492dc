// Expected: WA 40
// Adds up in 32 bits.
namespace Total.Solutions;

internal static class Overflow
{
    public static void Main()
    {
        Console.ReadLine();
        Console.WriteLine(Console.ReadLine()!.Split(' ').Select(int.Parse).Aggregate((sum, price) => sum + price));
    }
}
