using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;

namespace Judge.Core.Tests.Standings;

public sealed class ScoreboardTests
{
    private const int Ana = 1,
        Ben = 2,
        Cy = 3;

    private static readonly ProblemDefinition Subtasks = new()
    {
        Title = "Task",
        Groups = [new() { Name = "1", Points = 40 }, new() { Name = "2", Points = 60 }],
    };

    private readonly List<Attempt> attempts = [];

    [Fact]
    public void Icpc_penalty_is_the_minute_plus_twenty_for_each_earlier_rejection_but_CE_and_JE()
    {
        foreach (
            var (minute, verdict) in new[]
            {
                (5, Verdict.WA),
                (6, Verdict.CE),
                (7, Verdict.JE),
                (8, Verdict.TLE),
                (47.99, Verdict.AC),
                (50, Verdict.WA),
            }
        )
        {
            Add(Ana, minute, Ended(verdict));
        }

        Add(Ana, 60, null);
        Add(Ana, 70, Ended(Verdict.WA), problem: 2);

        var row = Board(ContestRules.Icpc).Rows[0];
        Assert.Equal((1, 87, 3, 0), (row.Score, row.Penalty, row.Cells[0].Attempts, row.Cells[0].Pending));
    }

    [Theory]
    [InlineData(40, 60, "1 ben, 2 ana, 3 cy")]
    [InlineData(30.5, 70.5, "1 ana, 1 ben, 3 cy")]
    [InlineData(50, 51, "1 ana, 2 ben, 3 cy")]
    public void Icpc_ranks_by_penalty_then_by_the_earlier_last_AC_and_equals_share_a_rank(
        double first,
        double second,
        string expected
    )
    {
        Add(Ana, 30, Ended(Verdict.AC));
        Add(Ana, 70, Ended(Verdict.AC), problem: 2);
        Add(Ben, first, Ended(Verdict.AC));
        Add(Ben, second, Ended(Verdict.AC), problem: 2);

        Assert.Equal(
            expected,
            string.Join(", ", Board(ContestRules.Icpc).Rows.Select(row => $"{row.Rank} {row.Entrant.Name}"))
        );
    }

    [Fact]
    public void First_to_solve_follows_submission_time_and_waits_for_anothers_earlier_submission()
    {
        Add(Ben, 10.2, Ended(Verdict.AC));
        Add(Ben, 9, null);
        Assert.Equal(["ben"], Firsts());

        Add(Ana, 10.1, null);
        Assert.Empty(Firsts());

        attempts[^1] = attempts[^1] with { Outcome = Ended(Verdict.AC) };
        attempts[1] = attempts[1] with { Outcome = Ended(Verdict.WA) };
        Assert.Equal(["ana"], Firsts());

        IEnumerable<string> Firsts() =>
            Board(ContestRules.Icpc).Rows.Where(row => row.Cells[0].IsFirstToSolve).Select(row => row.Entrant.Name);
    }

    [Theory]
    [InlineData(IoiScoring.BestSubtasks, 100)]
    [InlineData(IoiScoring.BestSubmission, 60)]
    [InlineData(IoiScoring.LastSubmission, 40)]
    public void Ioi_counts_the_best_subtasks_or_the_best_or_last_submission(IoiScoring scoring, double expected)
    {
        Add(Ana, 1, Earned(0, 60));
        Add(Ana, 2, Earned(40, 0));
        Add(Ana, 3, Ended(Verdict.CE));
        Add(Ana, 4, null);

        Assert.Equal(new Cell(expected, 2, 1), Board(ContestRules.Ioi, scoring: scoring).Rows[0].Cells[0]);
    }

    [Fact]
    public void Results_of_two_revisions_never_add_up_to_more_than_the_problem_has()
    {
        Add(Ana, 1, Earned(90, 0) with { IsStale = true });
        Add(Ana, 2, Earned(0, 60));

        Assert.Equal(100, Board(ContestRules.Ioi).Rows[0].Score);
    }

    [Fact]
    public void Hundred_points_over_three_tests_are_exactly_100_and_tie_with_any_other_100()
    {
        var thirds = new ProblemDefinition
        {
            Title = "Task",
            Tests = [new("a", "", ""), new("b", "", ""), new("c", "", "")],
            Groups =
            [
                new()
                {
                    Name = "1",
                    Points = 100,
                    Rule = GroupRule.Share,
                    Tests = ["a", "b", "c"],
                },
            ],
        };
        Add(Ana, 1, Passing(3));
        Add(Ben, 1, Passing(1));
        Add(Ben, 2, Passing(2), problem: 2);

        var rows = Board(ContestRules.Ioi, thirds).Rows;

        Assert.Equal(100.0, rows[0].Score);
        Assert.Equal([1, 1, 3], rows.Select(row => row.Rank));
        Assert.Equal(100.0 / 3, rows[1].Cells[0].Score, 1e-12);

        Outcome Passing(int count)
        {
            var card = Scorecard.Of(
                thirds,
                thirds.Tests.Select(
                    (test, index) =>
                        new TestResult { Test = test.Name, Verdict = index < count ? Verdict.AC : Verdict.WA }
                )
            );
            return new Outcome(card.Verdict, card.Score, null, card.Groups);
        }
    }

    [Fact]
    public void Points_that_only_display_alike_do_not_tie() =>
        Assert.Equal(
            [1, 2, 2, 4],
            Ranks.Assign([0.3, 0.1 + 0.2, 0.300001, 0], Ranks.MostFirst).Select(ranked => ranked.Rank)
        );

    [Theory]
    [InlineData(Better.Lower, 80, 100, 40, "100 80 0", "50 40 100")]
    [InlineData(Better.Higher, 0.4, 0.2, 0.8, "100 50 0", "50 25 100")]
    [InlineData(Better.Lower, 0, 0, 5, "100 100 0", "100 100 0")]
    [InlineData(Better.Higher, 0, 0, 0.5, "0 0 0", "0 0 100")]
    public void Challenge_points_are_relative_to_the_best_so_a_record_moves_every_row(
        Better better,
        double ana,
        double ben,
        double cy,
        string before,
        string after
    )
    {
        var scored = Subtasks with
        {
            Objective = new Objective(better, ObjectivePoints.Relative, "value") { Reference = 1 },
        };
        Add(Ana, 1, Valued(ana));
        Add(Ana, 2, Valued(ben));
        Add(Ben, 3, Valued(ben));
        Add(Cy, 4, Ended(Verdict.WA));
        Assert.Equal(before, Points());

        Add(Cy, 5, Valued(cy));
        Assert.Equal(after, Points());

        string Points() =>
            string.Join(
                " ",
                Board(ContestRules.Challenge, scored)
                    .Rows.OrderBy(row => row.Entrant.Id)
                    .Select(row => $"{row.Score:0.####}")
            );
        static Outcome Valued(double value) => new(Verdict.AC, 100, value, []);
    }

    [Fact]
    public void History_has_a_step_for_each_change_of_the_total()
    {
        Add(Ana, 1, Earned(40, 0));
        Add(Ana, 2, Earned(40, 0));
        Add(Ana, 4, Earned(0, 60));
        Add(Ana, 3, Earned(40, 0), problem: 2);

        var board = Board(ContestRules.Ioi);

        Assert.Equal(
            [(1, 40), (3, 80), (4, 140)],
            board.HistoryOf(board.Rows[0].Entrant).Select(step => (step.Time.TotalMinutes, step.Score))
        );
    }

    [Fact]
    public void Ranked_rows_are_as_if_the_unranked_and_the_disqualified_had_never_entered()
    {
        var random = new Random(7);
        var scored = Subtasks with { Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost") };
        Column[] columns = [new(1, "a", "A", Subtasks), new(2, "b", "B", scored)];
        for (var round = 0; round < 300; round++)
        {
            var rule = ContestRules.All[round % ContestRules.All.Count];
            Entrant[] entrants =
            [
                .. Enumerable
                    .Range(1, 6)
                    .Select(id => new Entrant(id, $"p{random.Next(9)}")
                    {
                        Status = (ParticipantStatus)Math.Max(0, random.Next(-2, 3)),
                    }),
            ];
            var all = Enumerable.Range(0, 30).Select(RandomAttempt).ToList();

            var board = all.Chunk(7)
                .Aggregate(new Scoreboard(rule, columns, entrants, []), (sofar, more) => sofar.With(more));

            var alone = new Scoreboard(
                rule,
                columns,
                [.. entrants.Where(one => one.Status == ParticipantStatus.Ranked)],
                all
            );
            Assert.Equal(alone.Rows.Select(Describe), board.RankedRows.Select(Describe));
            Assert.Equal(entrants.Select(one => one.Status).Order(), board.Rows.Select(row => row.Entrant.Status));
            Assert.All(board.Rows.Skip(alone.Rows.Count), row =>
            {
                Assert.Null(row.Rank);
                Assert.DoesNotContain(row.Cells, cell => cell.IsFirstToSolve || cell.Score > 100);
                Assert.Equal(
                    row.Entrant.Status == ParticipantStatus.Unranked
                        ? all.Count(one => one.EntrantId == row.Entrant.Id)
                        : 0,
                    board.AttemptsOf(row.Entrant.Id).Count()
                );
            });
        }

        Attempt RandomAttempt(int id) =>
            new(
                id,
                random.Next(1, 7),
                random.Next(1, 3),
                TimeSpan.FromMinutes(random.Next(60)),
                random.Next(4) switch
                {
                    0 => null,
                    1 => Earned(40, 0),
                    _ => Earned(40, 60) with { Verdict = Verdict.AC, Objective = random.Next(1, 9) },
                }
            );

        static string Describe(ScoreRow row) =>
            $"{(row.Rank, row.Entrant.Id, row.Penalty)} {string.Join(" ", row.Cells)}";
    }

    private static Outcome Ended(Verdict verdict) => new(verdict, 0, null, []);

    private static Outcome Earned(double first, double second) =>
        new(Verdict.WA, first + second, null, [new("1", Verdict.WA, first, 40), new("2", Verdict.WA, second, 60)]);

    private void Add(int entrant, double minute, Outcome? outcome, int problem = 1) =>
        attempts.Add(new Attempt(attempts.Count, entrant, problem, TimeSpan.FromMinutes(minute), outcome));

    private Scoreboard Board(ContestRule rule, ProblemDefinition? problem = null, IoiScoring scoring = default) =>
        new(
            ContestRules.Of(rule.Id, scoring),
            [new(1, "a", "A", problem ?? Subtasks), new(2, "b", "B", problem ?? Subtasks)],
            [new(Cy, "cy"), new(Ben, "ben"), new(Ana, "ana")],
            attempts
        );
}
