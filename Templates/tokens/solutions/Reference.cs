// Expected: AC 100
// The sum can reach 10^13, so it needs 64 bits.
namespace Total.Solutions;

internal static class Reference
{
    public static void Main()
    {
        var count = int.Parse(Console.ReadLine()!);
        var prices = Console.ReadLine()!.Split(' ');
        long sum = 0;
        for (var i = 0; i < count; i++)
        {
            sum += long.Parse(prices[i]);
        }

        Console.WriteLine(sum);
    }
}
