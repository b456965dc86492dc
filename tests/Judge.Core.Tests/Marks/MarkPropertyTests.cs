using Judge.Core.Marks;

namespace Judge.Core.Tests.Marks;

public sealed class MarkPropertyTests
{
    /// <summary>Days on which the zone's clocks change, or would.</summary>
    private static readonly (string Zone, string Day)[] Changes =
    [
        ("UTC", "2027-03-28"),
        ("Europe/Belgrade", "2027-03-28"),
        ("Europe/Belgrade", "2027-10-31"),
        ("America/New_York", "2027-03-14"),
        ("America/New_York", "2027-11-07"),
        ("America/Santiago", "2027-04-04"),
        ("Australia/Lord_Howe", "2027-10-03"),
    ];

    private static readonly TimeSpan Step = TimeSpan.FromMinutes(30);

    [Fact]
    public void Mark_equals_a_naive_calculation_in_decimals() =>
        ForEachCase(
            (terms, attempts, points, _) =>
            {
                var deadline = new[] { terms.ClassDeadline, terms.Extension ?? terms.ClassDeadline }.Max();
                var best = 0m;
                foreach (var one in attempts.Where(one => one.Verdict is Verdict.AC or Verdict.WA))
                {
                    var days = NaiveDaysLate(terms.Late.Zone, deadline, one.At);
                    var lost = (days, terms.Late.Kind) switch
                    {
                        (0, _) or (_, LateKind.Full) => 0,
                        (_, LateKind.Nothing) => 100,
                        (_, LateKind.Flat) => terms.Late.Percent,
                        _ => Math.Min(100, days * terms.Late.Percent),
                    };
                    var exact = (decimal)points * (decimal)one.Share * (100 - lost) / 100;
                    var rounded = Math.Round(exact, 2, MidpointRounding.AwayFromZero);
                    rounded -= rounded == (decimal)points && exact < rounded ? 0.01m : 0;
                    best = terms.ArchivedAt is { } end && one.At > end ? best : Math.Max(best, rounded);
                }

                Assert.Equal((double)best, terms.Mark(attempts, points).Points);
            }
        );

    [Fact]
    public void Order_of_results_is_irrelevant() =>
        ForEachCase(
            (terms, attempts, points, random) =>
            {
                var mark = terms.Mark(attempts, points);
                random.Shuffle(attempts);
                Assert.Equal(mark, terms.Mark(attempts, points));
            }
        );

    [Fact]
    public void Further_submission_never_lowers_a_mark() =>
        ForEachCase(
            (terms, attempts, points, _) =>
            {
                var marks = Enumerable
                    .Range(0, attempts.Length + 1)
                    .Select(count => terms.Mark(attempts[..count], points).Points)
                    .ToList();
                Assert.Equal(marks.Order(), marks);
                Assert.InRange(marks[^1], 0, points);
            }
        );

    [Fact]
    public void Longer_extension_never_lowers_a_mark() =>
        ForEachCase(
            (terms, attempts, points, random) =>
            {
                var longer = terms with { Extension = terms.Deadline + (Step * random.Next(1, 60)) };
                Assert.InRange(longer.Mark(attempts, points).Points, terms.Mark(attempts, points).Points, points);
            }
        );

    /// <summary>Watches the zone's clocks, and counts a day each time that they pass the deadline's time.</summary>
    private static int NaiveDaysLate(TimeZoneInfo zone, DateTimeOffset deadline, DateTimeOffset submitted)
    {
        var (days, end) = (0, deadline);
        for (; end < submitted; days++)
        {
            var wanted = Wall(deadline).AddDays(days + 1);
            var moments = Enumerable
                .Range(-6, 13)
                .Select(steps => deadline.AddDays(days + 1) + (Step * steps))
                .ToList();
            var before = moments[0];
            end = moments.LastOrDefault(moment => Wall(moment) == wanted, before + (wanted - Wall(before)));
        }

        return days;

        DateTime Wall(DateTimeOffset moment) => TimeZoneInfo.ConvertTime(moment, zone).DateTime;
    }

    private static void ForEachCase(Action<MarkTerms, MarkedAttempt[], double, Random> check)
    {
        var random = new Random(18);
        for (var round = 0; round < 5000; round++)
        {
            var (zone, day) = Changes[random.Next(Changes.Length)];
            var due = DateTimeOffset.Parse($"{day}T00:00Z") + (Step * random.Next(-150, 30));
            var terms = new MarkTerms(
                new LateRule((LateKind)random.Next(4), random.Next(1, 40), TimeZoneInfo.FindSystemTimeZoneById(zone)),
                due,
                random.Next(3) == 0 ? due + (Step * random.Next(-48, 96)) : null,
                random.Next(5) == 0 ? due + (Step * random.Next(-48, 200)) : null
            );
            MarkedAttempt[] attempts =
            [
                .. Enumerable.Range(1, random.Next(7)).Select(id => AttemptNear(terms.Deadline, id, random)),
            ];
            check(terms, attempts, random.Next(1, 2001) / 100.0, random);
        }
    }

    /// <summary>It lies within a few steps of a whole day from the deadline, where a mistake would show.</summary>
    private static MarkedAttempt AttemptNear(DateTimeOffset deadline, int id, Random random)
    {
        var share = random.Next(3) == 0 ? 1 : random.Next(1000) / 1000.0;
        return new MarkedAttempt(
            id,
            deadline.AddDays(random.Next(-1, 5)).AddTicks(random.Next(2)) + (Step * random.Next(-3, 4)),
            random.Next(10) switch
            {
                0 => null,
                1 => Verdict.JE,
                _ => share == 1 ? Verdict.AC : Verdict.WA,
            },
            share
        );
    }
}
