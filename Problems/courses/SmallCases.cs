using Judge.Problems.Kit;
using static Judge.Problems.Courses.Limits;

namespace Judge.Problems.Courses;

/// <summary>The small cases of <c>courses</c> and <c>debris</c>, in the format of the problem's generator.</summary>
internal abstract class TimetableCases(TimetableGenerator format) : CaseGenerator
{
    public override void Write(InputWriter input, SeededRandom random, int size) =>
        format.Write(
            input,
            size > 4 && size <= UsualSize && random.Chance(20)
                ? NearestToAHalf(random, random.Next(size, 2 * size))
                : Ordered(random, size)
        );

    private static Timetable Ordered(SeededRandom random, int size)
    {
        var isLarge = size > UsualSize;
        var (items, steps) = isLarge
            ? (size, 3)
            : (CountFor(random, 1 + (2 * size / 3)), CountFor(random, 1 + (size / 2)));
        var pairs = Orders.Layered(
            random,
            items,
            random.Next((steps + 1) / 2, steps),
            isLarge ? 2 : random.Next(items / 2, 2 * items),
            forest: random.Chance(15)
        );
        var spread = new ValueSpread(random, size, TopValue);

        // Where a few steps are worth far more than the rest, it would pay to break a rule to reach one.
        return !isLarge && random.Chance(35)
            ? Timetables.Planted(
                random,
                items,
                steps + 1,
                pairs,
                (_, _, _) => random.Chance(35) ? TopValue : random.Next(0, 3),
                holes: 45
            )
            : Timetables.Planted(
                random,
                items,
                steps,
                pairs,
                (_, _, _) => spread.Next(0),
                holes: isLarge ? 0 : random.Pick(0, 0, 20, 50)
            );
    }

    /// <summary>
    /// The best average is as close as it can be to the middle between two hundredths, from below or from above.
    /// </summary>
    private static Timetable NearestToAHalf(SeededRandom random, int items)
    {
        var side = random.Pick(-1, 1);
        var remainder = Enumerable
            .Range(0, items)
            .MinBy(rest => side * ((2 * (100 * rest % items)) - items) is >= 0 and var off ? off : int.MaxValue);
        return Timetables.WithSum(random, items, random.Next(1, 2), (items * random.Next(0, 8)) + remainder);
    }
}

internal sealed class SmallCases() : TimetableCases(new Generator());
