using Judge.Core.Standings;

namespace Judge.Core.Tests.Standings;

public sealed class PracticeTableTests
{
    private const int Ana = 1,
        Ben = 2,
        Cyd = 3,
        Dan = 4;

    [Fact]
    public void Equal_totals_share_a_rank_and_the_first_to_get_there_stands_first()
    {
        var table = PracticeTable.Of([
            Result(1, Dan, 1, 10),
            Result(2, Cyd, 1, 40),
            Result(3, Ben, 2, 40),
            Result(4, Ana, 1, 100),
        ]);

        Assert.Equal([(1, Ana), (2, Cyd), (2, Ben), (4, Dan)], table.Select(row => (row.Rank, row.UserId)));
    }

    [Fact]
    public void Noise_of_floating_point_breaks_no_tie()
    {
        var table = PracticeTable.Of([
            Result(1, Ana, 1, 0.1),
            Result(2, Ana, 2, 0.2),
            Result(3, Ben, 1, 0.3),
            Result(4, Cyd, 1, 0.2999),
        ]);

        Assert.Equal([1, 1, 3], table.Select(row => row.Rank));
    }

    [Fact]
    public void Fault_of_the_judge_is_no_attempt_and_makes_no_row()
    {
        var row = Assert.Single(
            PracticeTable.Of([Result(1, Ana, 1, 0, Verdict.JE), Result(2, Ana, 1, 0), Result(3, Ben, 1, 0, Verdict.JE)])
        );

        Assert.Equal((Ana, 1), (row.UserId, row.Cells[1].Attempts));
    }

    [Fact]
    public void Accepted_submission_is_best_beside_an_earlier_one_that_failed_only_a_sample()
    {
        var cell = PracticeTable
            .Of([Result(1, Ana, 1, 100), Result(2, Ana, 1, 100, Verdict.AC), Result(3, Ana, 1, 100, Verdict.AC)])[0]
            .Cells[1];

        Assert.Equal(
            (2, 3, DateTimeOffset.UnixEpoch.AddMinutes(2)),
            (cell.Best.SubmissionId, cell.Attempts, cell.SolvedAt)
        );
    }

    [Fact]
    public void Table_and_progress_equal_a_count_by_hand_in_whatever_order_results_come()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            Verdict[] verdicts = [Verdict.AC, Verdict.WA, Verdict.TLE, Verdict.JE];
            PracticeResult[] results =
            [
                .. Enumerable
                    .Range(1, random.Next(40))
                    .Select(id =>
                        Result(id, random.Next(6), random.Next(3), 12.5 * random.Next(4), verdicts[random.Next(4)])
                    ),
            ];
            var counted = results.Where(result => result.Verdict != Verdict.JE).ToList();
            var table = PracticeTable.Of(results);
            random.Shuffle(results);

            Assert.Equal(table.Select(Describe), PracticeTable.Of(results).Select(Describe));
            Assert.Equal(
                counted.Select(result => result.UserId).Distinct().Order(),
                table.Select(row => row.UserId).Order()
            );
            Assert.Equal(table.Select(row => row.Rank).Order(), table.Select(row => row.Rank));
            foreach (var row in table)
            {
                var own = counted.FindAll(result => result.UserId == row.UserId);
                Assert.Equal(TotalUpTo(own, DateTimeOffset.MaxValue), row.Total);
                Assert.Equal(1 + table.Count(other => other.Total > row.Total), row.Rank);
                Assert.Equal(
                    own.Where(result => result.Verdict == Verdict.AC).DistinctBy(result => result.ProblemId).Count(),
                    row.Solved
                );
                Assert.Equal(own.Count, row.Cells.Values.Sum(cell => cell.Attempts));

                var rises = own.Select(result => (result.SubmittedAt, Total: TotalUpTo(own, result.SubmittedAt)))
                    .DistinctBy(step => step.Total)
                    .Where(step => step.Total > 0);
                Assert.Equal(rises, PracticeTable.ProgressOf(results.Where(result => result.UserId == row.UserId)));
            }
        }

        static double TotalUpTo(List<PracticeResult> own, DateTimeOffset moment) =>
            Enumerable
                .Range(0, 3)
                .Sum(problem =>
                    own.Where(result => result.ProblemId == problem && result.SubmittedAt <= moment)
                        .Select(result => result.Points)
                        .DefaultIfEmpty()
                        .Max()
                );

        static string Describe(PracticeRow row) =>
            $"{row.Rank} {row.UserId} {row.Total} {string.Join(' ', row.Cells.OrderBy(cell => cell.Key))}";
    }

    private static PracticeResult Result(
        int minute,
        int user,
        int problem,
        double points,
        Verdict verdict = Verdict.WA
    ) => new(minute, user, problem, DateTimeOffset.UnixEpoch.AddMinutes(minute), verdict, points);
}
