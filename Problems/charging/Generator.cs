using Judge.Problems.Kit;
using static Judge.Problems.Charging.Limits;
using Person = (int Need, int Leaves);

namespace Judge.Problems.Charging;

internal sealed class Generator : TestGenerator
{
    /// <summary>Small cases on which a plausible greedy satisfies one person too few.</summary>
    private static readonly Person[][] Traps =
    [
        // Serving by departure, and never taking a turn back.
        [(5, 5), (2, 6), (2, 6)],
        // Serving by need, or by the latest possible start, or each in one piece as late as possible.
        [(2, 5), (3, 3)],
        [(1, 3), (4, 5)],
        // Taking back only the last turn given.
        [(4, 4), (1, 5), (2, 6), (2, 6)],
        // Taking back the longest turn for a newcomer who needs even more.
        [(2, 2), (3, 4), (2, 4), (1, 5)],
    ];

    public override IEnumerable<TestPlan> Tests() => [Test("one person at each extreme", _ => [
                    [(0, 0)],
                    [(1, 0)],
                    [(0, MostMinutes)],
                    [(MostMinutes, MostMinutes)],
                    [(MostMinutes, MostMinutes - 1)],
                ]), Test("all leave together, many tiny cases", random => Repeat(1500, () => Together(random, random.Next(1, 7), 0, 6, random.Next(0, 15)))), Test("traps for greedy rules", _ => Traps), Test("every case of three people and three minutes", _ => EveryTriple()), Test("many small crowded cases", random => Repeat(2000, () => Crowded(random, random.Next(4, 9), 9))), Test("all leave together, about half fit", random => Repeat(5, () => Together(random, 200, 1, 1000, random.Next(20_000, 30_000)))), Test("all leave together, the last turn just fits or just fails", random => Enumerable.Range(0, 20).Select(i => JustFitting(random, 300, i % 2))), Test("all leave at once or need nothing", random => [Together(random, 2000, 0, 1, 0), Together(random, 2000, 0, 0, 7), Together(random, 2000, 8, 9, 7)]), Test("all leave together, needs add up past 32 bits", random => [
                    [
                        .. Together(random, 16_000, 280_000, MostMinutes, MostMinutes),
                        .. Together(random, 20, 0, 30_000, MostMinutes),
                    ],
                ]), Test("all leave together, random needs", random => [Together(random, 8000, 0, 2000, MostMinutes)]), Test("traps behind a full timetable", random => Traps.Select(trap => Planted(random, trap))), Test("crowded cases of every size", random => Enumerable.Range(1, 100).Select(people => Crowded(random, people, random.Next(2, 3000)))), Test("needs and departures at random", random => [People(10_000, _ => (random.Next(0, MostMinutes), random.Next(0, MostMinutes)))]), Test("each newcomer is shorter than all before", _ => [People(5000, i => (5000 - i, 5000 + (59 * i)))]), Test("everyone must start almost at once", random => Repeat(10, () => People(300, i => (i + 1, i + 1 + random.Next(0, 400))))), Test("few departure times and many zeros", random => [People(8000, _ => (random.NextFavouringEnds(0, 400), random.Next(0, 4) * (MostMinutes / 4)))]), Test("everyone fits in just one order", random => [BackToBack(random, 5000)]), Test("the most cases", random => Repeat(MostPeople, () => [(random.Next(0, 9), random.Next(0, 5))])), Test("the most people, all leaving together and all satisfied", random => [Together(random, MostPeople, 1, 1, MostMinutes)]), Test("the most people, with many turns taken back", random => [People(MostPeople, _ => (random.Next(1, 9), random.Next(0, MostMinutes)))])];

    public override void WriteSmall(InputWriter input, SeededRandom random, int size)
    {
        var together = random.Chance(20);
        Person[] Case(int people) =>
            together
                ? Together(random, people, 0, size + 1, random.Next(0, 3 * size))
                : Crowded(random, people, size + 1);
        Write(input, random, Repeat(random.Next(1, 1 + (size / 4)), () => Case(random.NextFavouringEnds(1, size))));
    }

    private static TestPlan Test(string purpose, Func<SeededRandom, IEnumerable<Person[]>> make) =>
        new(purpose, (input, random) => Write(input, random, make(random)));

    private static void Write(InputWriter input, SeededRandom random, IEnumerable<Person[]> cases)
    {
        // Copies, because the traps are shared and the shuffle is in place.
        List<Person[]> copies = [.. cases.Select(people => people.ToArray())];
        input.Line(copies.Count);
        foreach (var people in copies)
        {
            random.Shuffle(people);
            input.Line(people.Length);
            input.Line(Array.ConvertAll(people, person => (long)person.Need));
            input.Line(Array.ConvertAll(people, person => (long)person.Leaves));
        }
    }

    private static IEnumerable<Person[]> Repeat(int cases, Func<Person[]> make) =>
        Enumerable.Range(0, cases).Select(_ => make());

    private static Person[] People(int count, Func<int, Person> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static Person[] Together(SeededRandom random, int count, int leastNeed, int mostNeed, int leaves) =>
        People(count, _ => (random.Next(leastNeed, mostNeed), leaves));

    /// <summary>The train ride is about two thirds of what all need together, so that the choice matters.</summary>
    private static Person[] Crowded(SeededRandom random, int count, int mostNeed) =>
        People(count, _ => (random.Next(0, mostNeed), random.Next(0, mostNeed + (count * mostNeed / 3))));

    private static Person[] JustFitting(SeededRandom random, int count, int shortfall)
    {
        var needs = random.Array(count, 1, MostMinutes / count);
        var leaves = needs.Order().Take(random.Next(count / 2, count)).Sum() - shortfall;
        return People(count, i => (needs[i], leaves));
    }

    private static Person[] BackToBack(SeededRandom random, int count)
    {
        var (needs, clock) = (random.Array(count, 1, MostMinutes / count), 0);
        return People(count, i => (needs[i], clock += needs[i]));
    }

    /// <summary>
    /// Short turns fill the first minutes exactly. The trap follows, stretched so that no turn of it can replace one of
    /// those.
    /// </summary>
    private static Person[] Planted(SeededRandom random, Person[] trap)
    {
        var filler = People(2000, i => (10, 10 * (i + 1)));
        var stretch = random.Next(30_000, 40_000);
        return
        [
            .. filler,
            .. trap.Select(person => (person.Need * stretch, filler[^1].Leaves + (person.Leaves * stretch))),
        ];
    }

    private static IEnumerable<Person[]> EveryTriple()
    {
        var kinds = People(16, i => (i / 4, i % 4));
        return from first in Enumerable.Range(0, kinds.Length)
            from second in Enumerable.Range(0, first + 1)
            from third in Enumerable.Range(0, second + 1)
            select new[] { kinds[first], kinds[second], kinds[third] };
    }
}
