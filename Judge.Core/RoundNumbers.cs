namespace Judge.Core;

public static class RoundNumbers
{
    /// <summary>The marks of an axis: 1, 2, 5, 10, 20, 50 and so on without end, times the first.</summary>
    public static IEnumerable<double> From(double first)
    {
        for (var decade = first; ; decade *= 10)
        {
            yield return decade;
            yield return decade * 2;
            yield return decade * 5;
        }
    }
}
