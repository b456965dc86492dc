using Judge.Core.Problems;
using Judge.Core.Standings;

namespace Judge.Core.Tests.Standings;

public sealed class ContestRuleTests
{
    private static readonly ProblemDefinition Problem = new()
    {
        Title = "Tour",
        Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost"),
        Groups =
        [
            new()
            {
                Name = "1",
                Points = 100,
                Tests = ["1"],
            },
        ],
    };

    [Theory]
    [InlineData(0, 0, "icpc", "icpc")]
    [InlineData(0, 2, "icpc", "icpc")]
    [InlineData(1, 0, "ioi", "ioi")]
    [InlineData(1, 1, "ioi", "ioi-best")]
    [InlineData(1, 2, "ioi", "ioi-last")]
    [InlineData(2, 0, "challenge", "challenge")]
    public void Stored_numbers_keep_their_rules(int id, int scoring, string name, string formValue)
    {
        var rule = ContestRules.Of((ContestRuleId)id, (IoiScoring)scoring);

        Assert.Equal((name, formValue), (rule.Name, rule.FormValue));
    }

    [Fact]
    public void Every_rule_is_listed_and_is_found_again_by_what_a_contest_stores()
    {
        Assert.Equal(Enum.GetValues<ContestRuleId>(), ContestRules.All.Select(rule => rule.Id).Distinct().Order());
        Assert.Distinct(ContestRules.All.Select(rule => rule.FormValue));
        Assert.All(ContestRules.All, rule => Assert.Same(rule, ContestRules.Of(rule.Id, rule.Scoring)));
    }

    [Fact]
    public void Icpc_cell_shows_its_minute_and_its_tries()
    {
        var solved = new Cell(1, 2, 0) { Minute = 47 };

        Assert.Null(Describe(ContestRules.Icpc, new Cell(0, 0, 0)));
        Assert.Equal(
            new(CellStatus.Full, "47", "2 tries", "solved in minute 47, 2 tries"),
            Describe(ContestRules.Icpc, solved)
        );
        Assert.Equal(
            new(CellStatus.FirstToSolve, "★ 47", "2 tries", "first to solve, in minute 47, 2 tries"),
            Describe(ContestRules.Icpc, solved with { IsFirstToSolve = true })
        );
        Assert.Equal(
            new(CellStatus.Pending, "?", "1 + 2 pending", "not solved, 1 try, 2 pending"),
            Describe(ContestRules.Icpc, new Cell(0, 1, 2))
        );
    }

    [Fact]
    public void Other_cells_show_their_points_and_any_raw_value()
    {
        Assert.Equal(
            new(CellStatus.Full, "100", "1 try", "100 points, 1 try"),
            Describe(ContestRules.Ioi, new Cell(100, 1, 0))
        );
        Assert.Equal(
            new(CellStatus.Pending, "40 ?", "1 + 1 pending", "40 points, 1 try, 1 pending"),
            Describe(ContestRules.Ioi, new Cell(40, 1, 1))
        );
        Assert.Equal(
            new(CellStatus.Partial, "50", "1,200", "50 points, 3 tries, cost 1,200"),
            Describe(ContestRules.Challenge, new Cell(50, 3, 0) { Objective = 1200 })
        );
    }

    private static CellText? Describe(ContestRule rule, Cell cell) =>
        rule.DescribeCell(new Column(1, "tour", "A", Problem), cell);
}
