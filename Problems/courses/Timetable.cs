using Judge.Problems.Kit;

namespace Judge.Problems.Courses;

/// <summary>
/// Item <paramref name="Before"/> must take a strictly earlier step than item <paramref name="After"/>. Both count from
/// 0.
/// </summary>
internal readonly record struct Pair(int Before, int After);

/// <summary>
/// An input of <c>courses</c> or <c>debris</c>. Each item (a course, a piece) takes one step (a semester, a button),
/// and earns <c>Values[item][step]</c>.
/// </summary>
internal sealed record Timetable(int[][] Values, IReadOnlyList<Pair> Pairs)
{
    public int Items => Values.Length;

    public int Steps => Values[0].Length;

    public static int[][] ReadValues(StrictReader input, string name, int items, int steps) =>
        [
            .. Enumerable
                .Range(1, items)
                .Select(item => input.Row($"{name}[{item}]", steps, Limits.Unusable, Limits.TopValue)),
        ];

    /// <summary>Reads the pairs, which must be distinct and leave some way to place every item.</summary>
    public static List<Pair> ReadPairs(StrictReader input, string before, string after, int count, int[][] values)
    {
        List<Pair> pairs = [];
        for (var i = 1; i <= count; i++)
        {
            var pair = new Pair(input.Int(before, 1, values.Length, i) - 1, input.Int(after, 1, values.Length, i) - 1);
            input.EndLine();
            input.Require(pair.Before != pair.After, $"{before} and {after} must differ");
            input.Require(!pairs.Contains(pair), "no pair may be listed twice");
            pairs.Add(pair);
        }

        input.Require(new Timetable(values, pairs).IsFeasible(), "a plan that keeps every rule must exist");
        return pairs;
    }

    public void WriteValues(InputWriter input) => Array.ForEach(Values, row => input.Row(row));

    public void WritePairs(InputWriter input)
    {
        foreach (var (before, after) in Pairs)
        {
            input.Line(before + 1, after + 1);
        }
    }

    /// <summary>Puts items off only while a rule forces it. A cycle pushes its items past the last step.</summary>
    private bool IsFeasible()
    {
        int FirstUsable(int item, int from) => Array.FindIndex(Values[item], from, value => value != Limits.Unusable);

        int[] step = [.. Enumerable.Range(0, Items).Select(item => FirstUsable(item, 0))];
        while (!step.Contains(-1))
        {
            if (
                Pairs.Where(pair => step[pair.After] <= step[pair.Before]).Take(1).ToList() is not [var (before, after)]
            )
            {
                return true;
            }

            step[after] = FirstUsable(after, step[before] + 1);
        }

        return false;
    }
}
