// Expected: WA 0
// Forgets that the parts must differ.
namespace DifferentParts.Solutions;

internal static class EqualParts
{
    public static void Main()
    {
        var words = Console.ReadLine()!.Split(' ');
        var (length, count) = (int.Parse(words[0]), int.Parse(words[1]));
        var parts = Enumerable.Repeat(1, count - 1).Append(length - count + 1);
        Console.WriteLine(length < count ? "NO" : $"YES\n{string.Join(' ', parts)}");
    }
}
