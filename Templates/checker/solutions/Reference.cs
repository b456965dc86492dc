// Expected: AC 100
// The shortest parts are 1, 2, ..., K. If they fit, the last one takes what is left.
namespace DifferentParts.Solutions;

internal static class Reference
{
    public static void Main()
    {
        var words = Console.ReadLine()!.Split(' ');
        var (length, count) = (int.Parse(words[0]), int.Parse(words[1]));
        var parts = Enumerable.Range(1, count).ToArray();
        if (parts.Sum() > length)
        {
            Console.WriteLine("NO");
            return;
        }

        parts[^1] += length - parts.Sum();
        Console.WriteLine("YES");
        Console.WriteLine(string.Join(' ', parts));
    }
}
