namespace Judge.Core.Text;

/// <summary>Orders names as people count: 2 before 10, and 1b before 2a.</summary>
public sealed class NaturalOrder : IComparer<string>
{
    public static NaturalOrder Instance { get; } = new();

    // CompareOptions.NumericOrdering would do this, but it needs ICU, which the judge does not load.
    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> left = x,
            right = y;
        while (!left.IsEmpty && !right.IsEmpty)
        {
            var (leftDigits, rightDigits) = (LeadingDigits(left), LeadingDigits(right));
            var numbers = leftDigits > 0 && rightDigits > 0;
            var order = numbers
                ? CompareNumbers(left[..leftDigits].TrimStart('0'), right[..rightDigits].TrimStart('0'))
                : left[0].CompareTo(right[0]);
            if (order != 0)
            {
                return order;
            }

            left = left[(numbers ? leftDigits : 1)..];
            right = right[(numbers ? rightDigits : 1)..];
        }

        return left.Length != right.Length ? left.Length.CompareTo(right.Length) : string.CompareOrdinal(x, y);
    }

    private static int LeadingDigits(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;

    private static int CompareNumbers(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        left.Length != right.Length ? left.Length.CompareTo(right.Length) : left.SequenceCompareTo(right);
}
