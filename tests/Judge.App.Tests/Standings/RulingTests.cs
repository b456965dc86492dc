using Judge.App.Contests;
using Judge.App.Standings;
using Judge.App.Tests.Contests;
using Judge.Core.Standings;

namespace Judge.App.Tests.Standings;

public sealed class RulingTests : ContestFixture
{
    [Fact]
    public async Task Rank_and_star_pass_on_with_each_ruling_and_come_back_when_it_is_undone()
    {
        await AddContestAsync("icpc", "sum");
        var first = await SolveAsync(1, "ana");
        await SolveAsync(2, "ben");
        Assert.Equal(("1 ana 1, 2 ben 1", "ana"), await TableAndStarAsync());

        await RuleAsync("ana", ParticipantStatus.Unranked);
        Assert.Equal(("1 ben 1, - ana 1", "ben"), await TableAndStarAsync());

        await RuleAsync("ana", ParticipantStatus.Disqualified);
        Assert.Equal(("1 ben 1, - ana 0", "ben"), await TableAndStarAsync());
        await RefusedAsync("has disqualified you", () => SubmitAsync("ana", "sum"));
        await RefusedAsync("You are competing", () => SubmitAsync("ana", "sum", null));

        await RuleAsync("ana", ParticipantStatus.Ranked);
        await SetAsideAsync(first);
        Assert.Equal(("1 ben 1, 2 ana 0", "ben"), await TableAndStarAsync());

        await SetAsideAsync(first, false);
        Assert.Equal(("1 ana 1, 2 ben 1", "ana"), await TableAndStarAsync());
        Assert.Equal(5, (await SeenAsync("ana", visibility => visibility.Clarifications)).Count);
        Assert.Empty(await SeenAsync("ben", visibility => visibility.Clarifications));
    }

    [Fact]
    public async Task Ruled_out_result_sets_no_record_in_the_table_or_on_a_result_page()
    {
        await AddContestAsync("challenge", "cost");
        var own = await PlayAsync(1, "ana", "cost", Passed("a", 80), Passed("b", 80));
        var record = await PlayAsync(2, "ben", "cost", Passed("a", 40), Passed("b", 40));
        Assert.Equal(("1 ben 100, 2 ana 50", 50), await TableAndPointsAsync());

        await RuleAsync("ben", ParticipantStatus.Unranked);
        Assert.Equal(("1 ana 100, - ben 100", 100), await TableAndPointsAsync());

        await RuleAsync("ben", ParticipantStatus.Ranked);
        await SetAsideAsync(record);
        Assert.Equal(("1 ana 100, 2 ben 0", 100), await TableAndPointsAsync());

        // After the end, a result page measures against the whole site's best, which is the reference's 50.
        GoToMinute(300);
        Assert.Equal(("1 ana 100, 2 ben 0", 62.5), await TableAndPointsAsync());

        async Task<(string, double?)> TableAndPointsAsync() =>
            (await TableAsync(null), (await ReportAsync("ana", own)).Summary.Score);
    }

    [Fact]
    public async Task Submission_that_is_set_aside_costs_no_penalty_and_frees_its_place_under_the_cap()
    {
        await AddContestAsync("icpc", "{ problem: sum, maxSubmissions: 1 }");
        var wrong = await PlayAsync(1, "ana", "sum", Failed("a"));
        await RefusedAsync("at most 1", () => SubmitAsync("ana", "sum"));

        await SetAsideAsync(wrong);
        await SolveAsync(7, "ana");

        Assert.Equal(7, (await BoardAsync(null)).Rows[0].Penalty);
    }

    [Fact]
    public async Task Reveal_skips_what_does_not_count_and_shows_no_frozen_result_early()
    {
        var contest = await AddContestAsync("icpc", "sum", "freeze: '1:00'");
        await SolveAsync(241, "ana");
        await SolveAsync(242, "ben");
        await SolveAsync(243, "cy");
        await SetAsideAsync(await SolveAsync(244, "dee"));
        await RuleAsync("ana", ParticipantStatus.Disqualified);
        await RuleAsync("ben", ParticipantStatus.Unranked);
        GoToMinute(300);
        Assert.Equal("1 cy 0?, 1 dee 0, - ben 0?, - ana 0", await TableAsync(null));

        await UseAsync<Reveal>(reveal => reveal.StepAsync(contest.Id));
        Assert.Equal("1 cy 0?, 1 dee 0, - ben 1, - ana 0", await TableAsync(null));

        await UseAsync<Reveal>(reveal => reveal.StepAsync(contest.Id));
        Assert.Equal("1 cy 1, 2 dee 0, - ben 1, - ana 0", await TableAsync(null));
        Assert.True((await ContestAsync()).IsUnfrozen);
    }

    [Fact]
    public async Task Admin_who_tested_an_open_contest_can_be_made_unranked()
    {
        await AddContestAsync("icpc", "sum");
        await SolveAsync(1, "jury");
        await SolveAsync(2, "ana");
        Assert.Equal(("1 jury 1, 2 ana 1", "jury"), await TableAndStarAsync());

        await RuleAsync("jury", ParticipantStatus.Unranked);
        Assert.Equal(("1 ana 1, - jury 1", "ana"), await TableAndStarAsync());
    }

    [Fact]
    public async Task Virtual_and_upsolving_tables_follow_rulings()
    {
        await AddContestAsync("icpc", "sum");
        await SolveAsync(1, "ana");
        var upsolved = await SolveAsync(300, "cy");
        await StartVirtualAsync("ben");
        await SolveAsync(310, "ben");
        Assert.Equal("1 ana 1, 2 ben 1", await TableAsync("ben", StandingsKind.Virtual));
        Assert.Equal("1 cy 100", await TableAsync(null, StandingsKind.Upsolving));

        await RuleAsync("ana", ParticipantStatus.Disqualified);
        await SetAsideAsync(upsolved);

        Assert.Equal("1 ben 1, - ana 0", await TableAsync("ben", StandingsKind.Virtual));
        Assert.Equal("", await TableAsync(null, StandingsKind.Upsolving));
    }

    private async Task<(string, string)> TableAndStarAsync() =>
        (await TableAsync(null), (await BoardAsync(null)).Rows.Single(row => row.Cells[0].IsFirstToSolve).Entrant.Name);
}
