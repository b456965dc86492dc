using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tests.Contests;

public sealed class PublicationTests : ContestFixture
{
    private const int Secret = 2;

    private const string Released =
        "Everyone can read and solve secret. Everyone can see any editorial and tags of secret.";

    private static readonly ContestPlan Plan = new(
        "cup",
        "Cup",
        ContestRules.Icpc,
        Start,
        TimeSpan.FromHours(5),
        null,
        [new("secret")]
    )
    {
        IsOpen = false,
    };

    private static readonly ContestPlan Freezing = Plan with { IsOpen = true, Freeze = TimeSpan.FromHours(1) };

    [Theory]
    [InlineData(400, false, Released)]
    [InlineData(1, true, "Everyone can read secret.")]
    [InlineData(1, false, "The participants can read secret.")]
    public async Task New_contest_whose_start_has_passed_asks_first(int minute, bool isOpen, string words)
    {
        GoToMinute(minute);

        await AsksAsync<ContestEditor>(words, (editor, consent) =>
            editor.AddAsync(Plan with { IsOpen = isOpen }, consent)
        );
    }

    [Fact]
    public async Task Change_that_publishes_nothing_does_not_ask()
    {
        GoToMinute(1);
        await UseAsync<ContestEditor>(editor => editor.AddAsync(Plan with { Problems = [new("sum")] }));

        await UpdateAsync(Plan with { Title = "Big Cup", Problems = [new("sum"), new("cost")], SharesSource = true });

        Assert.Equal("Big Cup", (await ContestAsync()).Title);
    }

    [Fact]
    public async Task Moving_the_start_into_the_past_asks_even_for_public_problems()
    {
        await AddAsync(Plan with { Problems = [new("sum")] });

        await UpdateAsksAsync(
            "Everyone can see that the contest has sum.",
            Plan with
            {
                Start = Start.AddHours(-2),
                Problems = [new("sum")],
            }
        );
    }

    [Fact]
    public async Task Opening_a_running_contest_to_all_asks_about_its_problems_and_its_messages()
    {
        var contest = await AddAsync(Plan);
        GoToMinute(1);
        await UseAsync<ClarificationPosting>(posting => posting.AnnounceAsync(contest, "Mind the overflow."));

        await UpdateAsksAsync(
            "Everyone can read secret. Everyone can see 1 message from the jury.",
            Plan with
            {
                IsOpen = true,
            }
        );
    }

    [Fact]
    public async Task Moving_the_end_into_the_past_asks_about_help_source_and_final_scores()
    {
        var plan = Plan with { IsOpen = true, SharesSource = true, Problems = [new("cost")] };
        await AddAsync(plan);
        await PlayAsync(1, "ana", "cost", Passed("a", 1, 2), Passed("b", 3, 4));
        GoToMinute(100);

        await UpdateAsksAsync(
            "Everyone can see any editorial and tags of cost. "
                + "Everyone can read the source that the participants of Cup sent to cost. "
                + "The scores on cost show results that were kept for the end.",
            plan with
            {
                Duration = TimeSpan.FromMinutes(90),
            }
        );
    }

    [Fact]
    public async Task Counting_more_cases_in_provisional_scores_asks()
    {
        await AddAsync(Plan with { IsOpen = true, Problems = [new("cost")] });
        await PlayAsync(1, "ana", "cost", Passed("a", 1, 2), Passed("b", 3, 4));

        await UpdateAsksAsync(
            "The scores on cost show results that were kept for the end.",
            Plan with
            {
                IsOpen = true,
                Problems = [new("cost", new ContestTerms { ProvisionalCases = 2 })],
            }
        );
    }

    [Fact]
    public async Task Turning_release_or_shared_source_on_after_the_end_asks_and_leaving_release_out_keeps_it()
    {
        var plan = Plan with { IsOpen = true };
        await AddAsync(plan with { Releases = false });
        await SolveAsync(1, "ana", "secret");
        GoToMinute(300);
        await UseAsync<ProblemAccess>(access => access.HideAsync(Secret));

        await UpdateAsync(plan);
        await UpdateAsksAsync(Released, plan with { Releases = true });
        await UpdateAsksAsync(
            "Everyone can read the source that the participants of Cup sent to secret.",
            plan with
            {
                SharesSource = true,
            }
        );
    }

    [Fact]
    public async Task Saving_the_settings_does_not_release_a_problem_that_was_hidden_again()
    {
        await AddAsync(Plan);
        GoToMinute(300);
        await UseAsync<ProblemAccess>(access => access.HideAsync(Secret));

        await UpdateAsync(Plan with { Releases = true });

        Assert.DoesNotContain(await SeenAsync(null, visibility => visibility.Problems), row => row.Id == Secret);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Taking_a_problem_out_of_the_contest_that_hides_it_asks(bool byDeleting)
    {
        await AddAsync(Plan with { Slug = "old", Start = Start.AddDays(-9) });
        var contest = await AddAsync(Plan);

        await AsksAsync<ContestEditor>(Released, (editor, consent) =>
            byDeleting
                ? editor.DeleteAsync(contest.Id, consent)
                : editor.UpdateAsync(contest.Id, Plan with { Problems = [new("sum")] }, consent)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Ending_the_last_extra_time_asks(bool byRemoving)
    {
        var contest = await AddContestAsync("icpc", "secret", "participants: [{ user: ana, extraTime: '0:30' }]");
        GoToMinute(310);

        await AsksAsync<Roster>(Released, (roster, consent) =>
            byRemoving
                ? roster.RemoveAsync(contest.Id, 1, consent)
                : roster.SetExtraTimeAsync(contest.Id, 1, TimeSpan.FromMinutes(5), consent)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    public async Task Removing_or_shortening_a_freeze_asks(int minutes)
    {
        await AddAsync(Freezing);
        await SolveAsync(242, "ana", "secret");
        GoToMinute(260);

        await UpdateAsksAsync(
            "Everyone can see 1 frozen result.",
            Freezing with
            {
                Freeze = TimeSpan.FromMinutes(minutes),
            }
        );

        Assert.Equal("1 ana 1", await TableAsync(null));
    }

    [Theory]
    [InlineData(315)]
    [InlineData(270)]
    public async Task Freeze_that_has_begun_stays_when_the_length_changes(int minutes)
    {
        await AddAsync(Freezing);
        await SolveAsync(230, "ben", "secret");
        await SolveAsync(242, "ana", "secret");
        GoToMinute(245);

        await UpdateAsync(Freezing with { Duration = TimeSpan.FromMinutes(minutes) });

        Assert.Equal(Start.AddMinutes(240), (await ContestAsync()).FreezeAt);
        Assert.Equal("1 ben 1, 2 ana 0?", await TableAsync(null));
    }

    [Fact]
    public async Task Freeze_that_has_not_begun_moves_with_the_end()
    {
        await AddAsync(Freezing);
        GoToMinute(239);

        await UpdateAsync(Freezing with { Duration = TimeSpan.FromMinutes(315) });

        Assert.Equal(Start.AddMinutes(255), (await ContestAsync()).FreezeAt);
    }

    [Fact]
    public async Task Making_a_problem_public_asks_only_while_a_contest_reserves_it_or_if_source_opens_with_it()
    {
        await UseAsync<ProblemAccess>(access => access.MakePublicAsync(Secret));
        await UseAsync<ProblemAccess>(access => access.HideAsync(Secret));
        await AddAsync(Plan with { IsOpen = true, Releases = false, SharesSource = true });

        await AsksAsync<ProblemAccess>($"{Released} It is a problem of Cup, which is not over.", (access, consent) =>
            access.MakePublicAsync(Secret, consent)
        );

        await UseAsync<ProblemAccess>(access => access.HideAsync(Secret));
        await SolveAsync(1, "ana", "secret");
        GoToMinute(300);
        await AsksAsync<ProblemAccess>(
            $"{Released} Everyone can read the source that the participants of Cup sent to secret.",
            (access, consent) => access.MakePublicAsync(Secret, consent)
        );
    }

    private Task<Contest> AddAsync(ContestPlan plan) =>
        AsAsync<ContestEditor, Contest>(null, (editor, _) => editor.AddAsync(plan, _ => true));

    private async Task UpdateAsync(ContestPlan plan)
    {
        var contest = await ContestAsync();
        await UseAsync<ContestEditor>(editor => editor.UpdateAsync(contest.Id, plan));
    }

    private async Task UpdateAsksAsync(string words, ContestPlan plan)
    {
        var contest = await ContestAsync();
        await AsksAsync<ContestEditor>(words, (editor, consent) => editor.UpdateAsync(contest.Id, plan, consent));
    }

    /// <summary>The change names what it would publish, and is made only with consent to just that.</summary>
    private async Task AsksAsync<TPart>(string words, Func<TPart, Consent?, Task> change)
        where TPart : notnull
    {
        var before = await StateAsync();
        var asked = await Assert.ThrowsAsync<UnconfirmedPublicationException>(() =>
            UseAsync<TPart>(part => change(part, null))
        );
        Assert.Equal((words, before), ($"{asked.Publication}", await StateAsync()));

        await UseAsync<TPart>(part => change(part, found => found.Fingerprint == asked.Publication.Fingerprint));
        Assert.NotEqual(before, await StateAsync());
    }

    private Task<string> StateAsync() => AsAsync<JudgeDb, string>(null, async (db, visitor) => string.Join(
                " ",
                await db
                    .Contests.Select(row => new
                    {
                        row.Id,
                        row.Version,
                        row.ClosesAt,
                    })
                    .ToListAsync()
            ) + string.Join(" ", await visitor.Problems.Select(row => row.Slug).ToListAsync()));
}
