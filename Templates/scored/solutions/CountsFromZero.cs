// Expected: WA 0
// Numbers the lorries from 0.
namespace ThreeLorries.Solutions;

internal static class CountsFromZero
{
    public static void Main()
    {
        var count = int.Parse(Console.ReadLine()!);
        Console.WriteLine(string.Join(' ', Enumerable.Range(0, count).Select(crate => crate % 3)));
    }
}
