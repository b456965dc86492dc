using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core.Contests;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tests.Contests;

public sealed class ReleaseTests : ContestFixture
{
    private const int Secret = 2;

    [Fact]
    public async Task Released_problem_can_be_hidden_again_and_its_description_follows()
    {
        await AddContestAsync("icpc", "secret", "participants: [ana]");
        Assert.Equal(
            "Only admins see it. From 2027-03-01 09:00 UTC, only admins and those who compete in Cup can read it. "
                + "From 2027-03-01 14:00 UTC, everyone can read and solve it, because Cup releases it at its end.",
            await DescribeAsync()
        );

        GoToMinute(300);
        Assert.Equal("Everyone can read and solve it, because Cup releases it at its end.", await DescribeAsync());
        Assert.True(await IsReadByAsync(null));

        await HideAsync();
        Assert.Equal("Only admins see it.", await DescribeAsync());
        Assert.False(await IsReadByAsync(null) || await IsReadByAsync("ana"));
    }

    [Fact]
    public async Task Hiding_leaves_a_virtual_participant_their_problem_and_says_so()
    {
        await AddContestAsync("icpc", "secret");
        GoToMinute(300);
        await StartVirtualAsync("ana");

        await HideAsync();

        Assert.Equal(
            "Only admins and those who compete in Cup can read it. From 2027-03-01 19:00 UTC, only admins see it.",
            await DescribeAsync()
        );
        Assert.Equal((true, false), (await IsReadByAsync("ana"), await IsReadByAsync("ben")));
    }

    [Fact]
    public async Task Contest_that_does_not_release_allows_no_upsolving_no_virtual_run_and_no_shared_source()
    {
        await AddContestAsync("icpc", "secret, sum", "release: false\nshareSource: true");
        var (onSecret, onPublic) = (await SolveAsync(1, "ana", "secret"), await SolveAsync(2, "ana"));
        Assert.Equal(
            "Everyone can read it in Cup, which anyone may join. From 2027-03-01 14:00 UTC, only admins see it.",
            await DescribeAsync()
        );

        GoToMinute(300);
        Assert.False(await IsReadByAsync("ana"));
        Assert.DoesNotContain(await SeenAsync("ana", visibility => visibility.Editorials), row => row.Id == Secret);
        await RefusedAsync("takes no upsolving", () => SubmitAsync("ana", "secret"));
        await RefusedAsync("There is no problem", () => SubmitAsync("ana", "secret", null));
        await RefusedAsync("hidden at present", () => StartVirtualAsync("ben"));
        Assert.Equal((false, true), (await CanReadAsync("ben", onSecret), await CanReadAsync("ben", onPublic)));
        Assert.True(await CanReadAsync("ana", onSecret));
        Assert.Equal("1 ana 2", await TableAsync(null));
        var offered = await AsAsync<JudgeDb, string[]>("ana", async (db, ana) =>
            [
                .. (await new SubmissionTargets(db, ana, TimeProvider.System).ProblemsAsync("cup")).Select(row =>
                    row.Problem.Slug
                ),
            ]
        );
        Assert.Equal(["sum"], offered);
    }

    [Fact]
    public async Task Closed_contest_that_does_not_release_keeps_its_announcements_for_its_participants()
    {
        var contest = await AddContestAsync("icpc", "secret", "release: false\nparticipants: [ana]");
        await UseAsync<ClarificationPosting>(posting => posting.AnnounceAsync(contest, "In A, the graph is a tree."));

        GoToMinute(300);

        Assert.Single(await SeenAsync("ana", visibility => visibility.Clarifications));
        Assert.Empty(await SeenAsync("ben", visibility => visibility.Clarifications));
    }

    [Fact]
    public async Task Former_virtual_participant_cannot_read_the_problems_of_a_contest_that_was_moved_to_the_future()
    {
        var contest = await AddContestAsync("icpc", "sum");
        GoToMinute(300);
        await StartVirtualAsync("ana");
        GoToMinute(600);

        var plan = new ContestPlan(
            "cup",
            "Cup",
            contest.Rule,
            Start.AddDays(7),
            contest.Duration,
            null,
            [new("secret")]
        );
        await UseAsync<ContestEditor>(editor => editor.UpdateAsync(contest.Id, plan));

        Assert.False(await IsReadByAsync("ana"));
    }

    [Theory]
    [InlineData(true, "15:00", false, false)]
    [InlineData(false, "15:00", true, true)]
    [InlineData(false, "13:00", true, false)]
    [InlineData(true, "10:00", false, false)]
    [InlineData(true, "13:00", true, true)]
    public async Task Contest_that_keeps_a_problem_hidden_is_overruled_only_by_one_that_starts_after_it(
        bool firstReleases,
        string secondStart,
        bool secondReleases,
        bool isReleased
    )
    {
        await AddContestAsync("icpc", "secret", $"release: {firstReleases}");
        await AddSecondAsync(secondStart, secondReleases);

        GoToMinute(1000);

        Assert.Equal(isReleased, await IsReadByAsync(null));
    }

    [Fact]
    public async Task Problem_that_was_hidden_again_is_released_by_a_later_contest()
    {
        await AddContestAsync("icpc", "secret");
        await AddSecondAsync("15:00", releases: true);
        GoToMinute(310);
        await HideAsync();

        GoToMinute(480);

        Assert.Equal("Everyone can read and solve it, because Next releases it at its end.", await DescribeAsync());
        Assert.True(await IsReadByAsync(null));
    }

    private Task<Contest> AddSecondAsync(string start, bool releases) =>
        AddFileAsync(
            $"slug: next\ntitle: Next\nrules: ioi\nstart: 2027-03-01T{start}Z\nduration: '2:00'\n"
                + $"problems: [secret]\nrelease: {releases}"
        );

    private Task HideAsync() => UseAsync<ProblemAccess>(access => access.HideAsync(Secret));

    private Task<string> DescribeAsync() =>
        AsAsync<ProblemAudiences, string>(null, (audiences, _) => audiences.DescribeAsync(Secret));

    private async Task<bool> IsReadByAsync(string? user) =>
        (await SeenAsync(user, visibility => visibility.Problems)).Exists(row => row.Id == Secret);

    private Task<bool> CanReadAsync(string user, long id) =>
        AsAsync<JudgeDb, bool>(user, async (_, visibility) =>
            visibility.CanRead(await visibility.Submissions.SingleAsync(row => row.Id == id))
        );
}
