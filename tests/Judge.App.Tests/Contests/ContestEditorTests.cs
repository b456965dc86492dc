using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tests.Contests;

public sealed class ContestEditorTests : ContestFixture
{
    private const string Sound = """
        slug: cup
        title: Spring Cup
        rules: ioi
        start: 2027-03-01T10:00:00+01:00
        duration: "48:00"
        freeze: 1:30
        problems: [sum, cover, { problem: cost, provisionalCases: off, provisionalTests: 2 }]
        participants:
          - ANA
          - { team: Owls, members: [ben, cy], extraTime: "0:15" }
        """;

    private static readonly ContestPlan Plan = new(
        "cup",
        "Cup",
        ContestRules.Icpc,
        Start,
        TimeSpan.FromHours(5),
        TimeSpan.FromHours(1),
        [new("sum")]
    );

    [Fact]
    public async Task File_gives_the_schedule_the_participants_and_each_problems_terms()
    {
        await AddFileAsync(Sound);

        var contest = await ContestAsync();
        Assert.Equal(
            (Start, Start.AddHours(46.5), Start.AddHours(48), Start.AddHours(48.25)),
            (contest.Start, contest.FreezeAt, contest.End, contest.ClosesAt)
        );
        Assert.False(contest.IsOpen);
        Assert.Equal(
            [
                new ContestTerms(),
                new ContestTerms { ProvisionalTests = 1 },
                new ContestTerms { ProvisionalTests = 2, MaxSubmissions = 3 },
            ],
            (await SeenAsync("jury", visibility => visibility.ContestProblems.OrderBy(row => row.Position))).Select(
                row => row.Terms
            )
        );
        Assert.Equal(
            ["ana:", "Owls:ben cy"],
            (await BoardAsync(null)).Rows.Select(row => $"{row.Entrant.Name}:{string.Join(" ", row.Entrant.Members)}")
        );
        await RefusedAsync("line 1: There is already a contest 'cup'", () => AddFileAsync(Sound));
    }

    [Theory]
    [InlineData("slug: cup", "slug: Spring Cup", "line 1: A slug has")]
    [InlineData("rules: ioi", "rules: acm", "line 3: 'rules' must be one of icpc, ioi, challenge")]
    [InlineData("rules: ioi", "rules: icpc\nscoring: last", "line 4: 'scoring' is an option of the ioi rules")]
    [InlineData("+01:00", "", "line 4: 'start' must be a date and time with its zone")]
    [InlineData("2027-03-01", "9999-12-31", "line 4: The start must lie")]
    [InlineData("\"48:00\"", "5", "line 5: '5' is not hours and minutes")]
    [InlineData("\"48:00\"", "0:00", "line 5: The duration must be more")]
    [InlineData("1:30", "49:00", "line 6: The freeze is longer")]
    [InlineData("freeze:", "frieze:", "line 6: unknown key 'frieze'")]
    [InlineData("freeze: 1:30", "release: later", "line 6: 'release' must be")]
    [InlineData("[sum,", "[sun,", "line 7: There is no problem 'sun'")]
    [InlineData("[sum,", "[cost,", "line 7: The problem 'cost' is listed twice")]
    [InlineData("Tests: 2", "Tests: 0", "line 7: 'provisionalTests' must be a whole number from 1")]
    [InlineData("ANA", "zoe", "line 9: There is no user named 'zoe'")]
    [InlineData("[ben, cy]", "[ben, ana]", "line 10: ana already takes part")]
    [InlineData("[ben, cy]", "[ben, Ben]", "line 10: ben already takes part")]
    [InlineData("[ben, cy]", "[]", "line 10: A participant is one user, or a named team")]
    public async Task Faulty_file_is_refused_by_its_line_and_leaves_nothing(
        string sound,
        string faulty,
        string complaint
    )
    {
        await RefusedAsync($"cup.yaml, {complaint}", () =>
            AddFileAsync(Sound.Replace(sound, faulty, StringComparison.Ordinal))
        );

        Assert.False(await AsAsync<JudgeDb, bool>(null, (db, _) => db.Contests.AnyAsync()));
    }

    [Fact]
    public async Task No_change_strands_a_submission()
    {
        var contest = await AddContestAsync("icpc", "sum, secret");
        await SolveAsync(100, "ana");

        await RefusedAsync("outside their time", () =>
            UpdateAsync(contest, Plan with { Duration = TimeSpan.FromMinutes(100) })
        );
        await RefusedAsync("outside their time", () =>
            UpdateAsync(contest, Plan with { Start = Start.AddMinutes(101) })
        );
        await RefusedAsync("cannot be taken out", () => UpdateAsync(contest, Plan with { Problems = [new("secret")] }));
        await RefusedAsync("stays in the standings", () =>
            UseAsync<Roster>(roster => roster.RemoveAsync(contest.Id, 1))
        );
        await RefusedAsync("has submissions", () =>
            UseAsync<ContestEditor>(contestEditor => contestEditor.DeleteAsync(contest.Id))
        );

        await UpdateAsync(contest, Plan with { Start = Start.AddMinutes(10), Problems = [new("cost"), new("sum")] });
        var board = await BoardAsync(null);
        Assert.Equal(["cost", "sum"], board.Columns.Select(column => column.Slug));
        Assert.Equal(90, board.Rows[0].Penalty);
    }

    [Fact]
    public async Task Extra_time_survives_a_new_schedule_and_a_reopened_contest_freezes_again()
    {
        var contest = await AddContestAsync(
            "icpc",
            "sum",
            "freeze: '1:00'\nparticipants: [ana, { user: ben, extraTime: '0:10' }]"
        );
        await SolveAsync(290, "ana");
        GoToMinute(310);
        await UseAsync<Reveal>(reveal => reveal.StepAsync(contest.Id));
        Assert.Equal("1 ana 1, 2 ben 0", await TableAsync(null));

        await UpdateAsync(contest, Plan with { Duration = TimeSpan.FromMinutes(320) });

        Assert.Equal(Start.AddMinutes(330), (await ContestAsync()).ClosesAt);
        Assert.Equal("1 ana 0?, 1 ben 0", await TableAsync(null));
    }

    [Theory]
    [InlineData("2027-01-15T10:00", "Europe/Belgrade", "2027-01-15 09:00 UTC")]
    [InlineData("2027-07-15T10:00", "Europe/Belgrade", "2027-07-15 08:00 UTC")]
    [InlineData("2027-07-15T10:00", "Asia/Kolkata", "2027-07-15 04:30 UTC")]
    public void Wall_time_is_read_with_the_offset_of_its_own_day(string wall, string zone, string expected) =>
        Assert.Equal(expected, ContestTimes.InUtc(ContestTimes.InZone(DateTime.Parse(wall), zone)));

    [Theory]
    [InlineData("2027-03-28T02:30", "Europe/Belgrade", "The clocks change")]
    [InlineData("2027-10-31T02:30", "Europe/Belgrade", "The clocks change")]
    [InlineData("2027-01-15T10:00", "Mars/Olympus", "no time zone")]
    public void Wall_time_that_is_not_one_moment_is_refused(string wall, string zone, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<BadInputException>(() => ContestTimes.InZone(DateTime.Parse(wall), zone)).Message
        );

    private Task UpdateAsync(Contest contest, ContestPlan plan) =>
        UseAsync<ContestEditor>(contestEditor => contestEditor.UpdateAsync(contest.Id, plan, _ => true));
}
