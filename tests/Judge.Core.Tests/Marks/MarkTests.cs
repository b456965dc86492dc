using Judge.Core.Marks;
using Judge.Core.Problems;
using Judge.Core.Scoring;

namespace Judge.Core.Tests.Marks;

public sealed class MarkTests
{
    private static readonly DateTimeOffset Due = DateTimeOffset.Parse("2027-03-01T12:00Z");

    [Theory]
    [InlineData(LateKind.Nothing, 0, 10)]
    [InlineData(LateKind.Nothing, 1, 0)]
    [InlineData(LateKind.Full, 999_999, 10)]
    [InlineData(LateKind.Flat, 0, 10)]
    [InlineData(LateKind.Flat, 1, 7)]
    [InlineData(LateKind.Flat, 999_999, 7)]
    [InlineData(LateKind.PerDay, 1, 7)]
    [InlineData(LateKind.PerDay, 86_400, 7)]
    [InlineData(LateKind.PerDay, 86_401, 4)]
    [InlineData(LateKind.PerDay, 3 * 86_400, 1)]
    [InlineData(LateKind.PerDay, (3 * 86_400) + 1, 0)]
    public void Late_rule_says_what_a_full_score_earns(LateKind kind, int secondsLate, double mark) =>
        Assert.Equal(mark, Terms(kind).Mark([new(1, Due.AddSeconds(secondsLate), Verdict.AC, 1)], 10).Points);

    [Theory]
    // The clocks go forward, so the first day has 23 hours.
    [InlineData("Europe/Belgrade", "2027-03-27T18:00+01:00", "2027-03-28T18:00+02:00", 1)]
    // They go back, so it has 25.
    [InlineData("Europe/Belgrade", "2027-10-30T18:00+02:00", "2027-10-31T18:00+01:00", 1)]
    // 02:30 is skipped, and then repeated.
    [InlineData("Europe/Belgrade", "2027-03-27T02:30+01:00", "2027-03-28T03:30+02:00", 1)]
    [InlineData("Europe/Belgrade", "2027-03-27T02:30+01:00", "2027-03-29T02:30+02:00", 2)]
    [InlineData("Europe/Belgrade", "2027-10-30T02:30+02:00", "2027-10-31T02:30+01:00", 1)]
    [InlineData("Europe/Dublin", "2027-10-30T01:30+01:00", "2027-10-31T01:30+00:00", 1)]
    [InlineData("America/New_York", "2027-03-10T23:59-05:00", "2027-03-15T23:59-04:00", 5)]
    [InlineData("Australia/Lord_Howe", "2027-04-03T09:00+11:00", "2027-04-04T09:00+10:30", 1)]
    [InlineData("Asia/Kathmandu", "2027-01-01T00:00+05:45", "2028-01-01T00:00+05:45", 365)]
    public void Late_day_ends_at_the_deadlines_time_of_day(string zone, string deadline, string end, int days)
    {
        var rule = new LateRule(LateKind.PerDay, 1, TimeZoneInfo.FindSystemTimeZoneById(zone));
        var (due, last) = (DateTimeOffset.Parse(deadline), DateTimeOffset.Parse(end));
        Assert.Equal((days, days + 1), (rule.DaysLate(due, last), rule.DaysLate(due, last.AddTicks(1))));
    }

    /// <param name="history">Scores in order. "|" is the deadline, "?" is not judged and "!" a judge error.</param>
    [Theory]
    [InlineData("", WorkState.NotStarted, 0, false)]
    [InlineData("?", WorkState.Trying, 0, true)]
    [InlineData("0 0", WorkState.Trying, 0, false)]
    [InlineData("0 0 0", WorkState.Stuck, 0, false)]
    [InlineData("0 ! ! 0", WorkState.Trying, 0, true)]
    [InlineData("0 0 0 40", WorkState.Trying, 4, false)]
    [InlineData("40 40 0", WorkState.Trying, 4, false)]
    [InlineData("40 40 0 40 ?", WorkState.Stuck, 4, true)]
    [InlineData("100 0 0 0 ?", WorkState.Done, 10, false)]
    [InlineData("100 | 100", WorkState.Done, 10, false)]
    [InlineData("40 | 100", WorkState.Late, 7, false)]
    [InlineData("80 | 100", WorkState.Late, 8, false)]
    [InlineData("40 | 40", WorkState.Trying, 4, false)]
    [InlineData("| 0", WorkState.Trying, 0, false)]
    public void State_follows_from_the_results(string history, WorkState state, double points, bool isPending)
    {
        var words = history.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var deadline = Due.AddMinutes(words.TakeWhile(word => word != "|").Count());
        var attempts = words
            .Index()
            .Where(word => word.Item != "|")
            .Select(word => new MarkedAttempt(
                word.Index,
                Due.AddMinutes(word.Index),
                word.Item switch
                {
                    "?" => null,
                    "!" => Verdict.JE,
                    "100" => Verdict.AC,
                    _ => Verdict.WA,
                },
                int.TryParse(word.Item, out var score) ? score / 100.0 : 1
            ));
        var mark = (Terms(LateKind.Flat) with { ClassDeadline = deadline }).Mark(attempts, 10);
        Assert.Equal((state, points, isPending), (mark.State, mark.Points, mark.IsPending));
    }

    [Theory]
    [InlineData(2, 2, 10)]
    [InlineData(2, 3, 0)]
    [InlineData(-2, 0, 10)]
    public void Pupil_has_the_later_of_the_two_deadlines(int extension, int submitted, double mark) =>
        Assert.Equal(
            mark,
            (Terms(LateKind.Nothing) with { Extension = Due.AddHours(extension) })
                .Mark([new(1, Due.AddHours(submitted), Verdict.AC, 1)], 10)
                .Points
        );

    [Fact]
    public void Nothing_counts_from_after_the_class_was_archived()
    {
        var terms = Terms(LateKind.Full) with { ArchivedAt = Due };
        var mark = terms.Mark([new(1, Due, Verdict.WA, 0.4), new(2, Due.AddTicks(1), Verdict.AC, 1)], 10);
        Assert.Equal((WorkState.Trying, 4, 1), (mark.State, mark.Points, mark.Attempts));
    }

    [Theory]
    [InlineData(null, 4)]
    [InlineData(0.0, 0)]
    [InlineData(7.5, 7.5)]
    [InlineData(20.0, 10)]
    public void Override_replaces_the_mark_up_to_the_problems_points(double? given, double points)
    {
        var mark = Terms(LateKind.Full).Mark([new(1, Due, Verdict.WA, 0.4)], 10, given);
        Assert.Equal((points, 4), (mark.Points, mark.Calculated));
    }

    [Theory]
    [InlineData(10, 2 / 3.0, 6.67)]
    [InlineData(10, 1 / 3.0, 3.33)]
    [InlineData(1, 0.285, 0.29)]
    [InlineData(10, 0.9999, 9.99)]
    [InlineData(0.01, 0.9, 0)]
    [InlineData(7.35, 1, 7.35)]
    public void Mark_is_rounded_to_hundredths_but_never_up_to_full(double points, double part, double mark) =>
        Assert.Equal(mark, MarkRounding.PartOf(points, part));

    [Fact]
    public void Total_is_the_sum_of_what_is_shown() => Assert.Equal(0.3, new[] { 0.1, 0.2 }.Total());

    [Theory]
    [InlineData(400, 0.25)]
    [InlineData(100, 1)]
    [InlineData(50, 1)]
    public void Relative_points_are_scaled_to_the_reference_and_capped(double cost, double share)
    {
        var problem = new ProblemDefinition
        {
            Title = "Costs",
            Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 100 },
        };
        Assert.Equal(share, MarkedAttempt.ShareOf(Verdict.AC, 60, 60, cost, new RelativePoints(problem)));
    }

    [Theory]
    [InlineData(Verdict.AC, 1)]
    [InlineData(Verdict.WA, 0)]
    public void Problem_with_no_points_is_marked_by_its_verdict(Verdict verdict, double share) =>
        Assert.Equal(share, MarkedAttempt.ShareOf(verdict, 0, 0, null, null));

    private static MarkTerms Terms(LateKind kind) => new(new LateRule(kind, 30, TimeZoneInfo.Utc), Due);
}
