using System.Net;
using Judge.App.Contests;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Tests;
using Judge.Web.Live;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Live;

/// <summary>What readers share, and what must stay their own.</summary>
public sealed class SharedStreamTests(ContestSiteWithoutWorkers still)
    : ContestTest(still),
        IClassFixture<ContestSiteWithoutWorkers>
{
    private static readonly Func<TestResult, TestResult?> FailingAll = Seeding.Failing("sample", "small", "large");

    private LiveSources Sources => Site.App.Services.GetRequiredService<LiveSources>();

    [Fact]
    public async Task Readers_of_the_standings_share_one_drawing_and_get_only_the_changed_row_and_their_own()
    {
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("icpc", [problem]);
        List<Visitor> pupils = [await Site.LearnerAsync(), await Site.LearnerAsync(), await Site.LearnerAsync()];
        List<PageUpdates> pages = [];
        foreach (var (index, pupil) in pupils.Index())
        {
            await PlayAsync(1 + index, pupil.User, problem, index == 0 ? null : Seeding.Failing("large"));
        }

        await Wait.UntilAsync(() => Sources.Count == 0);
        foreach (var pupil in pupils)
        {
            pages.Add(await PageUpdates.OpenAsync(pupil, $"{Url}/standings"));
            await pages[^1].UntilAsync("Banner", "Spring Cup");
            Assert.DoesNotContain("class=\"own\"", await pages[^1].UntilAsync("Live", "Standings"));
            Assert.Contains($">{pupil.User.UserName}<", await pages[^1].UntilAsync("Live.overlay", "class=\"own\""));
        }

        // One table, and a banner for each.
        Assert.Equal(1 + pupils.Count, Sources.Count);

        await PlayAsync(37, pupils[2].User, problem);
        await pages[0].UntilAsync("Live", "<td class=\"penalty\">57</td>");
        Assert.DoesNotContain($"/users/{pupils[1].User.UserName}\"", pages[0].Received[^1].Data);
        Assert.Contains("<td class=\"rank\">2</td>", await pages[2].UntilAsync("Live.overlay", ">57<"));
        await pages[1].UntilAsync("Live.overlay", "<td class=\"rank\">3</td>");

        await Task.WhenAll(pages.Select(page => page.DisposeAsync().AsTask()));
        await Wait.UntilAsync(() => Sources.Count == 0);
    }

    [Theory]
    [InlineData("{0}/standings", "result full")]
    [InlineData("{0}/submissions", ">Accepted<")]
    [InlineData("/submissions?user={1}", ">Accepted<")]
    [InlineData("/standings?problem={2}", "class=\"full\"")]
    public async Task Frozen_result_reaches_its_author_and_the_jury_and_nobody_who_reads_the_same_address(
        string address,
        string secret
    )
    {
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("icpc", [problem], "freeze: '1:00'");
        var (author, rival) = (await Site.LearnerAsync(), await Site.LearnerAsync());
        await PlayAsync(1, author.User, problem, FailingAll);
        await PlayAsync(2, rival.User, problem, FailingAll);
        GoToMinute(55);
        var page = string.Format(null, address, Url, author.User.UserName, problem.Slug);
        List<PageUpdates> pages = [];
        foreach (
            var reader in new[] { await Site.AdminAsync(), author, rival, await Site.LearnerAsync(), Site.Anonymous() }
        )
        {
            pages.Add(await PageUpdates.OpenAsync(reader, page));
        }

        await PlayAsync(61, author.User, problem);
        await pages[0].UntilAsync("Live", secret);
        await pages[1].UntilAsync("Live", secret);

        var marker = await AddPublicChangeAsync(address, problem, author.User);
        foreach (var other in pages[2..])
        {
            await other.UntilAsync("Live", marker);
            Assert.DoesNotContain(other.Received, sent => sent.Data.Contains(secret, StringComparison.Ordinal));
        }

        await Task.WhenAll(pages.Select(open => open.DisposeAsync().AsTask()));
    }

    [Fact]
    public async Task Author_of_a_submission_to_a_hidden_problem_keeps_it_in_their_live_list()
    {
        var (author, hidden) = (await Site.LearnerAsync(), await Site.AddProblemAsync(isPublic: false));
        var own = await Site.AddSubmissionAsync(author.User, hidden);
        await using var page = await PageUpdates.OpenAsync(author, "/submissions");
        Assert.Contains($"id=\"submission-{own.Id}\"", await page.UntilAsync("Live", "<"));
    }

    [Fact]
    public async Task Private_answer_reaches_only_its_asker_and_an_announcement_reaches_all()
    {
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("icpc", [problem]);
        var (asker, rival, jury) = (await Site.LearnerAsync(), await Site.LearnerAsync(), await Site.AdminAsync());
        await PlayAsync(1, asker.User, problem);
        await PlayAsync(2, rival.User, problem);
        var address = $"{Url}/clarifications";
        await using PageUpdates askers = await PageUpdates.OpenAsync(asker, address),
            rivals = await PageUpdates.OpenAsync(rival, address),
            jurys = await PageUpdates.OpenAsync(jury, address);
        using var everyone = Site.App.Services.GetRequiredService<ChangeFeed>().Listen(Contest.Topic);

        await asker.PostAsync($"{address}?handler=Ask", ("text", "Is it prime?"));
        await jurys.UntilAsync("Live", "Is it prime?");
        var id = await Site.WithDbAsync(db => db.Clarifications.MaxAsync(row => row.Id));
        await jury.PostAsync($"{address}?handler=Answer&answer={id}", ("text", "Only for you."));
        await askers.UntilAsync("Live", "Only for you.");
        await askers.UntilAsync("Banner", "badge info\">1<");
        Assert.False(await everyone.WaitAsync(TimeSpan.FromMilliseconds(1), CancellationToken.None));

        await jury.PostAsync($"{address}?handler=Announce", ("text", "Ten more minutes."));
        await rivals.UntilAsync("Banner", "badge info\">1<");
        await rivals.UntilAsync("Live", "Ten more minutes.");
        Assert.DoesNotContain(rivals.Received, sent => sent.Data.Contains("Only for", StringComparison.Ordinal));

        // An answer that was public and is made private again must leave everyone's page.
        await jury.PostAsync($"{address}?handler=Answer&answer={id}", ("text", "For all."), ("toEveryone", "true"));
        everyone.Reset();
        await jury.PostAsync($"{address}?handler=Answer&answer={id}", ("text", "Only for you."));
        Assert.True(await everyone.WaitAsync(TimeSpan.FromMinutes(1), CancellationToken.None));
    }

    [Fact]
    public async Task Waiting_page_gets_its_place_in_the_queue_but_a_frozen_submissions_place_is_not_told()
    {
        var problem = await Site.AddProblemAsync();
        await AddContestAsync("icpc", [problem], "freeze: '1:00'");
        var (author, stranger) = (await Site.LearnerAsync(), Site.Anonymous());
        var (ahead, own) = (await PlayAsync(61, author.User, problem), await PlayAsync(62, author.User, problem));
        await SetAsync(ahead, JobStatus.Queued);
        await SetAsync(own, JobStatus.Queued);
        await using PageUpdates strangers = await PageUpdates.OpenAsync(stranger, $"/submissions/{own.Id}"),
            authors = await PageUpdates.OpenAsync(author, $"/submissions/{own.Id}");
        await authors.UntilAsync("Live", "Number 2 in the queue.");

        await SetAsync(ahead, JobStatus.Running);
        await authors.UntilAsync("Live.overlay", "Next in the queue.");

        await SetAsync(ahead, JobStatus.Done);
        await SetAsync(own, JobStatus.Done);
        GoToMinute(120);
        await Site.InScopeAsync(async services =>
        {
            await services.GetRequiredService<Reveal>().UnfreezeAsync(Contest.Id);
            return true;
        });
        await strangers.UntilAsync("Live", "Accepted");
        Assert.DoesNotContain(strangers.Received, sent => sent.Data.Contains("the queue", StringComparison.Ordinal));

        async Task SetAsync(Submission submission, JobStatus status)
        {
            await Site.WithDbAsync(db =>
                db.Judgings.Where(row => row.Id == submission.JudgingId)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.Status, status))
            );
            Site.App.Services.GetRequiredService<ChangeFeed>().Announce(Topic.Queue);
        }
    }

    [Theory]
    [InlineData("Live,Csv")]
    [InlineData("Live,Nothing")]
    [InlineData("Live,Live")]
    [InlineData("")]
    public async Task Stream_of_anything_but_a_pages_own_fragments_is_not_found(string parts) =>
        Assert.Equal(
            HttpStatusCode.NotFound,
            await Site.Anonymous().StatusOfAsync($"/standings?handler=Live&parts={parts}")
        );

    /// <summary>
    /// Makes a later change that every reader of the address may see, and returns words that show it.
    /// </summary>
    private async Task<string> AddPublicChangeAsync(string address, Problem problem, User author)
    {
        if (address.StartsWith("/submissions", StringComparison.Ordinal))
        {
            return $"submission-{(await Site.AddSubmissionAsync(author, problem, FailingAll)).Id}\"";
        }

        var newcomer = await Site.AddUserAsync();
        await Site.AddSubmissionAsync(newcomer, problem, FailingAll);
        await PlayAsync(62, newcomer, problem, FailingAll);
        return $">{newcomer.UserName}<";
    }
}
