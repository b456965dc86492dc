// Expected: AC 100
// Binary search: each guess halves what is left. Console.WriteLine flushes by itself.
namespace GuessTheNumber.Solutions;

internal static class Reference
{
    public static void Main()
    {
        var (low, high) = (1, int.Parse(Console.ReadLine()!));
        while (low <= high)
        {
            var guess = (low + high) / 2;
            Console.WriteLine(guess);
            (low, high) = Console.ReadLine() switch
            {
                "higher" => (guess + 1, high),
                "lower" => (low, guess - 1),
                _ => (guess + 1, guess),
            };
        }
    }
}
