using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tests.Contests;

public sealed class AdmissionTests : ContestFixture
{
    [Fact]
    public async Task Hidden_problem_opens_to_participants_at_the_start_and_to_all_at_the_end()
    {
        await AddContestAsync("icpc", "secret", "participants: [ana]");
        Assert.Equal("jury", await ReadersAsync(visibility => visibility.Problems.Where(row => row.Slug == "secret")));
        Assert.Equal("jury", await ReadersAsync(visibility => visibility.ContestProblems));
        Assert.Empty((await BoardAsync("ana")).Columns);
        await RefusedAsync("has not started", () => SubmitAsync("ana", "secret"));
        await RefusedAsync("has not started", () => SubmitAsync("ana", "unknown"));
        await RefusedAsync("There is no problem", () => SubmitAsync("ana", "secret", null));

        GoToMinute(0);
        Assert.Equal(
            "ana jury",
            await ReadersAsync(visibility => visibility.Problems.Where(row => row.Slug == "secret"))
        );
        Assert.Equal(
            "jury",
            await ReadersAsync(visibility => visibility.PracticeProblems.Where(row => row.Slug == "secret"))
        );
        await RefusedAsync("not on its list", () => SubmitAsync("ben", "secret"));

        GoToMinute(300);
        Assert.Equal(
            "visitor ana ben jury",
            await ReadersAsync(visibility => visibility.Editorials.Where(row => row.Slug == "secret"))
        );

        await AddFileAsync(
            "{ slug: next, title: Next, rules: ioi, start: '2027-04-01T09:00Z', duration: '1:00', problems: [secret] }"
        );
        Assert.Equal("jury", await ReadersAsync(visibility => visibility.Problems.Where(row => row.Slug == "secret")));
        await RefusedAsync("its problem 'secret' is hidden", () => SubmitAsync("ben", "secret"));
        await RefusedAsync("hidden at present", () => StartVirtualAsync("ben"));
    }

    [Fact]
    public async Task First_submission_joins_an_open_contest_and_its_hidden_problems_take_no_practice()
    {
        await AddContestAsync("icpc", "secret");
        var trial = await SubmitAsync("jury", "secret", null);
        await SolveAsync(1, "ana", "secret");
        await SolveAsync(2, "ana", "secret");

        Assert.Equal("1 ana 1", await TableAsync(null));
        await RefusedAsync("set in a running contest", () => SubmitAsync("ben", "secret", null));
        Assert.Equal("jury", await ReadersAsync(visibility => visibility.Submissions.Where(row => row.Id == trial)));
    }

    [Fact]
    public async Task Participant_cannot_try_a_problem_in_practice_or_in_an_old_contest()
    {
        await AddFileAsync(
            "{ slug: old, title: Old, rules: ioi, start: '2027-01-01T09:00Z', duration: '9:00', problems: [sum] }"
        );
        await AddContestAsync("icpc", "sum", "participants: [ana, ben]");
        await StartVirtualAsync("ben", "old");
        GoToMinute(1);

        await RefusedAsync("to the contest 'cup'", () => SubmitAsync("ana", "sum", null));
        await RefusedAsync("to the contest 'cup'", () => SubmitAsync("ana", "sum", "old"));
        await RefusedAsync("to the contest 'cup'", () => SubmitAsync("ben", "sum", "old"));
        await SubmitAsync("cy", "sum", null);
        Assert.Equal("1 ana 0, 1 ben 0", await TableAsync("jury"));
    }

    [Fact]
    public async Task Everything_after_the_contest_waits_for_the_last_extra_time()
    {
        var contest = await AddContestAsync(
            "icpc",
            "sum",
            "freeze: '1:00'\nparticipants: [ana, { user: ben, extraTime: '0:30' }]"
        );
        await SolveAsync(310, "ben");

        await RefusedAsync("Your time in Cup is over", () => SubmitAsync("ana", "sum"));
        await RefusedAsync("when everyone has finished", () => StartVirtualAsync("cy"));
        await RefusedAsync("runs until 2027-03-01 14:30 UTC", () =>
            UseAsync<Reveal>(reveal => reveal.UnfreezeAsync(contest.Id))
        );
        await RefusedAsync("runs until", () => UseAsync<Reveal>(reveal => reveal.StepAsync(contest.Id)));
        Assert.Equal("jury", await ReadersAsync(visibility => visibility.Editorials.Where(row => row.Slug == "sum")));

        await SolveAsync(330, "ana");
        Assert.Equal("1 ben 1, 2 ana 0", await TableAsync("jury"));
        Assert.Equal(310, (await BoardAsync("jury")).Rows[0].Penalty);
        Assert.Equal("1 ana 100", await TableAsync(null, StandingsKind.Upsolving));
    }

    [Fact]
    public async Task Cap_holds_for_a_team_that_submits_all_at_once_and_spares_judge_errors()
    {
        await AddContestAsync("challenge", "cost", "participants: [{ team: Owls, members: [ana, ben] }]");
        await PlayAsync(1, "ana", "cost", Failed("a") with { Verdict = Verdict.JE });

        var errors = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(index =>
                    Task.Run(() => Record.ExceptionAsync(() => SubmitAsync(index % 2 == 0 ? "ana" : "ben", "cost")))
                )
        );

        Assert.Equal(3, errors.Count(error => error is null));
        Assert.All(errors.OfType<Exception>(), error => Assert.Contains("at most 3 submissions", error.Message));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Source_is_for_team_mates_and_for_others_only_when_a_finished_contest_shares_it(bool shared)
    {
        var contest = await AddContestAsync(
            "icpc",
            "sum",
            $"shareSource: {shared}\nfreeze: '1:00'\nparticipants: [{{ team: Owls, members: [ana, ben] }}, cy]"
        );
        var (early, late) = (await SolveAsync(1, "ana"), await SolveAsync(250, "ana"));
        var afterwards = shared ? Disclosure.Author : Disclosure.Result;
        Assert.Equal(
            (Disclosure.Author, Disclosure.Result),
            (await DisclosureAsync("ben", late), await DisclosureAsync("cy", early))
        );
        Assert.Equal(Verdict.AC, (await ReportAsync("ben", late)).Report.Verdict);

        GoToMinute(300);
        Assert.Equal(
            (afterwards, Disclosure.Result),
            (await DisclosureAsync("cy", early), await DisclosureAsync("cy", late))
        );

        await UseAsync<Reveal>(reveal => reveal.UnfreezeAsync(contest.Id));
        Assert.Equal(afterwards, await DisclosureAsync("cy", late));
    }

    [Fact]
    public async Task Virtual_participant_meets_the_field_of_the_same_minute_and_stays_out_of_the_official_table()
    {
        var contest = await AddContestAsync("icpc", "sum, secret", "freeze: '1:00'");
        await SolveAsync(30, "ana");
        await SolveAsync(250, "ana", "secret");
        GoToMinute(1000);
        await UseAsync<Reveal>(reveal => reveal.UnfreezeAsync(contest.Id));
        await RefusedAsync("You competed", () => StartVirtualAsync("ana"));
        await StartVirtualAsync("ben");
        await RefusedAsync("already started", () => StartVirtualAsync("ben"));

        await SolveAsync(1020, "ben");
        Assert.Equal("1 ben 1, 2 ana 0", await TableAsync("ben", StandingsKind.Virtual));
        Assert.Equal("1 ana 2", await TableAsync("cy", StandingsKind.Virtual));
        Assert.Equal(
            "visitor ana jury",
            await ReadersAsync(visibility => visibility.Editorials.Where(row => row.Slug == "sum"))
        );

        GoToMinute(1260);
        Assert.Equal("1 ben 1, 2 ana 1?", await TableAsync("ben", StandingsKind.Virtual));

        await SolveAsync(1300, "ben", "secret");
        Assert.Equal("1 ana 2, 2 ben 1", await TableAsync("cy", StandingsKind.Virtual));
        Assert.Equal("1 ana 2", await TableAsync("ben"));
        Assert.Equal("1 ben 100", await TableAsync("ben", StandingsKind.Upsolving));
    }

    [Fact]
    public async Task Upsolver_cannot_start_virtually()
    {
        await AddContestAsync("icpc", "sum");
        await SolveAsync(300, "ana");

        await RefusedAsync("You have upsolved", () => StartVirtualAsync("ana"));
    }

    [Fact]
    public async Task Former_virtual_participant_sees_an_extended_contest_as_running()
    {
        var contest = await AddContestAsync("icpc", "sum", "participants: [ana]");
        GoToMinute(300);
        await StartVirtualAsync("ben");
        GoToMinute(610);
        var plan = new ContestPlan("cup", "Cup", contest.Rule, Start, TimeSpan.FromHours(20), null, [new("sum")]);
        await UseAsync<ContestEditor>(editor => editor.UpdateAsync(contest.Id, plan));

        var view = await AsAsync<ContestReader, ContestView?>("ben", (reader, ben) => reader.ReadAsync(ben, "cup"));
        Assert.Equal((ContestPhase.Running, Start.AddHours(20)), (view!.Phase, view.Deadline));
    }

    [Fact]
    public async Task Team_and_user_never_share_a_name_and_the_user_can_still_join()
    {
        await RefusedAsync("already a participant named 'ANA'", () =>
            AddContestAsync("icpc", "sum", "participants: [ana, { team: ANA, members: [ben] }]")
        );

        await AddContestAsync("icpc", "sum", "open: true\nparticipants: [{ team: Ana, members: [ben] }]");
        await SolveAsync(1, "ana");
        Assert.Equal("1 ana (user) 1, 2 Ana 0", await TableAsync(null));
        Assert.Equal("ana", (await BoardAsync(null)).Rows[0].Entrant.UserName);
    }

    [Fact]
    public async Task Question_is_private_until_the_jury_answers_it_for_everyone()
    {
        var contest = await AddContestAsync("icpc", "sum", "participants: [ana, ben]");
        GoToMinute(1);
        await RefusedAsync("Only participants", () => AskAsync("cy"));
        await AskAsync("ana");
        await UseAsync<ClarificationPosting>(posting => posting.AnswerAsync(contest, 1, "Yes.", toEveryone: false));
        Assert.Equal("ana jury", await ReadersAsync(visibility => visibility.Clarifications));

        await UseAsync<ClarificationPosting>(posting => posting.AnswerAsync(contest, 1, "Yes.", toEveryone: true));
        Assert.Equal("ana ben jury", await ReadersAsync(visibility => visibility.Clarifications));

        for (var count = 0; count < ClarificationPosting.MostUnanswered; count++)
        {
            await AskAsync("ana");
        }

        await RefusedAsync("wait for an answer", () => AskAsync("ana"));

        Task AskAsync(string user) => AsAsync<ClarificationPosting, bool>(user, async (posting, asker) =>
            {
                await posting.AskAsync(asker, contest, "May N be 0?");
                return true;
            });
    }

    private Task<Disclosure> DisclosureAsync(string user, long id) =>
        AsAsync<JudgeDb, Disclosure>(user, async (_, visibility) =>
            visibility.DisclosureOf(await visibility.Submissions.SingleAsync(row => row.Id == id))
        );

    private async Task<string> ReadersAsync<T>(Func<Visibility, IQueryable<T>> query)
    {
        List<string> readers = [];
        foreach (var user in new[] { null, "ana", "ben", "jury" })
        {
            if ((await SeenAsync(user, query)).Count > 0)
            {
                readers.Add(user ?? "visitor");
            }
        }

        return string.Join(" ", readers);
    }
}
