// Expected: WA 0
// Tries 1, 2, 3 and so on.
namespace GuessTheNumber.Solutions;

internal static class CountsUp
{
    public static void Main()
    {
        Console.ReadLine();
        var guess = 0;
        do
        {
            Console.WriteLine(++guess);
        } while (Console.ReadLine() == "higher");
    }
}
