using Judge.App.Tests.Contests;
using Judge.Core;

namespace Judge.App.Tests.Standings;

public sealed class ProvisionalTests : ContestFixture
{
    [Fact]
    public async Task One_test_of_each_group_counts_until_the_end_and_the_others_show_only_a_verdict()
    {
        await AddContestAsync("ioi", "cover");
        var id = await PlayAsync(1, "ana", "cover", Passed("a", 1), Passed("b", 0), Passed("c", 0.5), Passed("d", 0));

        var (summary, report) = await ReportAsync("ana", id);
        Assert.Equal(
            (true, Verdict.AC, 70, 0.75, null),
            (summary.Provisional, summary.Verdict, summary.Score, summary.Objective, summary.Cpu)
        );
        Assert.Equal([40, 30], report.Groups.Select(group => group.Score));
        Assert.Equal((70, 1), (report.Groups[0].Tests[0].CpuMs, report.Groups[0].Tests[0].Objective));
        Assert.Equal(new("b", Verdict.AC, null, null, null, null, ""), report.Groups[0].Tests[1]);
        Assert.Empty(await SeenAsync("ana", visibility => visibility.Results));
        Assert.Equal(("1 ana 70", "1 ana 35"), (await TableAsync("ana"), await TableAsync("jury")));

        GoToMinute(300);
        Assert.Equal("1 ana 35", await TableAsync("ana"));
        (summary, report) = await ReportAsync("ana", id);
        Assert.Equal((false, 35, 70), (summary.Provisional, report.Score, report.Groups[0].Tests[1].CpuMs));
    }

    [Fact]
    public async Task Rejection_on_a_hidden_test_is_reported_and_scores_nothing()
    {
        await AddContestAsync("ioi", "cover");
        var id = await PlayAsync(1, "ana", "cover", Passed("a", 1), Passed("b", 1), Passed("c", 1), Failed("d"));

        var (summary, report) = await ReportAsync("ana", id);

        Assert.Equal((Verdict.WA, 0, null), (summary.Verdict, summary.Score, summary.Objective));
        Assert.Equal(new("d", Verdict.WA, null, null, null, null, "Wrong answer"), report.Groups[1].Tests[1]);
        Assert.Equal("1 ana 0", await TableAsync(null));
    }

    [Fact]
    public async Task First_cases_count_until_the_last_extra_time_ends_and_final_scores_may_turn_the_table()
    {
        await AddContestAsync("challenge", "cost", "participants: [ana, { user: ben, extraTime: '0:30' }]");
        await PlayAsync(1, "ana", "cost", Passed("a", 10, 190), Passed("b", 10, 190));
        var id = await PlayAsync(2, "ben", "cost", Passed("a", 10, 50), Passed("b", 30, 110));

        GoToMinute(329);
        Assert.Equal("1 ana 100, 2 ben 50", await TableAsync(null));
        var report = (await ReportAsync("ben", id)).Report;
        Assert.Equal((50, 20), (report.Score, report.Objective));
        Assert.Equal(new("b", Verdict.AC, null, null, null, 30, ""), report.Groups[0].Tests[1]);

        GoToMinute(330);
        Assert.Equal("1 ben 100, 2 ana 50", await TableAsync(null));
    }
}
