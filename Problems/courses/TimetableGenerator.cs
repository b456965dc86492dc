using Judge.Problems.Kit;
using static Judge.Problems.Courses.Limits;
using static Judge.Problems.Courses.Timetables;

namespace Judge.Problems.Courses;

/// <summary>
/// The tests of <c>courses</c> and <c>debris</c>. Each problem has its own format, and its own seeds.
/// </summary>
internal abstract class TimetableGenerator : TestGenerator
{
    public override IEnumerable<TestPlan> Tests() => [Test("one item worth nothing", _ => new(
                    [
                        [0],
                    ],
                    []
                )), Test("one item, usable only at the last step", _ => new(
                    [
                        [.. Enumerable.Repeat(Unusable, MostSteps - 1), TopValue],
                    ],
                    []
                )), Test("the most items and one step", random => Planted(random, MostItems, 1, [], Uniform)), Test("a zero is the way to the best plan", _ => new(
                    [
                        [0, 10, -1],
                        [-1, 100, 5],
                    ],
                    [new(0, 1)]
                )), Test("an unusable step would pay", _ => new(
                    [
                        [-1, 0, -1],
                        [-1, 100, 1],
                        [-1, 100, 2],
                    ],
                    [new(0, 1), new(0, 2)]
                )), Test("two thirds, where truncation is wrong", random => WithSum(random, 3, 4, 200)), Test("an exact half above an even hundredth", random => WithSum(random, 8, 3, 329)), Test("an exact half above an odd hundredth", random => WithSum(random, 8, 3, 331)), Test("one item holds back two", _ => new(
                    [
                        [50, 90, 0],
                        [0, 70, 40],
                        [0, 70, 40],
                    ],
                    [new(0, 1), new(0, 2)]
                )), Test("a diamond whose last item must not count twice", _ => new(
                    [
                        [9, 0, 0, 0, 0],
                        [0, 10, 10, 80, 0],
                        [0, 80, 10, 10, 0],
                        [0, 0, 60, 10, 5],
                    ],
                    [new(0, 1), new(0, 2), new(1, 3), new(2, 3)]
                )), Test("a random forest", random => Largest(random, Orders.Layered(random, MostItems, 30, 90, forest: true), Uniform)), Test("just above a half, with a zero after the point", random => WithSum(random, 91, MostSteps, (91 * 60) + 5)), Test("just below a half, where rounding twice is wrong", random => WithSum(random, 99, MostSteps, (99 * 70) + 49)), Test("a chain with one valid plan", random => Largest(random, Orders.Chain(MostItems), Uniform, holes: 30)), Test("a chain with room to move", random => Planted(random, 61, MostSteps, Orders.Chain(61), Opposed, holes: 10)), Test("one item before all others", random => Largest(random, Orders.Tree(MostItems, _ => 0), Opposed)), Test("a deep tree on an exact half", random => OnAHalf(Planted(random, 80, MostSteps, Orders.Tree(80, item => Math.Max(0, item - random.Next(1, 4))), Uniform, holes: 40))), Test("a binary tree of zeros and hundreds", random => Planted(random, 97, 12, Orders.Tree(97, item => (item - 1) / 2), Extreme, holes: 30)), Test("all others before one item", random => Largest(random, Orders.Reversed(MostItems, Orders.Tree(MostItems, _ => 0)), Opposed)), Test("every value is zero", random => Largest(random, Orders.Layered(random, MostItems, 20, MostPairs), (_, _, _) => 0, holes: 50)), Test("every value is a hundred", random => Largest(random, Orders.Layered(random, MostItems, 20, MostPairs), (_, _, _) => TopValue)), Test("ten items before ten others", random => Planted(random, 21, MostSteps, Orders.Where(20, (before, after) => before < 10 && after >= 10), Opposed)), Test("every two of fourteen items are ordered", random => Planted(random, 14, MostSteps, Orders.Where(14, (_, _) => true), Uniform, holes: 50)), Test("a ladder of diamonds", random => Planted(random, 52, MostSteps, Orders.Where(52, (before, after) => (before / 2) + 1 == after / 2), Opposed)), Test("a dense order on an exact half", random => OnAHalf(Planted(random, 40, 30, Orders.Layered(random, 40, 12, MostPairs), Uniform, holes: 20))), Test("few steps", random => Planted(random, 98, 5, Orders.Layered(random, 98, 4, MostPairs), Uniform, holes: 15)), Test("almost every step is unusable", random => Largest(random, Orders.Layered(random, MostItems, 10, MostPairs), Uniform, holes: 94)), Test("the largest, with every pair a conflict", random => Largest(random, Orders.Layered(random, MostItems, 50, MostPairs), Opposed))];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size) =>
        Write(input, Small(random, size));

    public abstract void Write(InputWriter input, Timetable table);

    private static Timetable Largest(SeededRandom random, List<Pair> pairs, Valuation value, int holes = 0) =>
        Planted(random, MostItems, MostSteps, pairs, value, holes);

    private TestPlan Test(string purpose, Func<SeededRandom, Timetable> make) =>
        new(purpose, (input, random) => Write(input, make(random)));
}
