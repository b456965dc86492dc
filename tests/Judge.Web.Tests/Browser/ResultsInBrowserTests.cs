using Judge.Core;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class ResultsInBrowserTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Live_table_keeps_the_focus_and_local_times_and_rests_while_its_tab_is_hidden()
    {
        var (user, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        var first = await AddAtAsync(9);
        await using var tab = await BrowserTab.OpenAsync(Site, user, options => options.TimezoneId = "Asia/Tokyo");
        await tab.Page.GotoAsync($"/submissions?problem={problem.Slug}");
        var link = $"#submission-{first.Id} th a";
        await tab.Page.FocusAsync(link);

        await AddAtAsync(10);

        await tab.Expect("tbody time").ToHaveTextAsync(["1 Mar 2026, 19:00", "1 Mar 2026, 18:00"]);
        await tab.Expect(link).ToBeFocusedAsync();

        var closed = new TaskCompletionSource();
        tab.Page.RequestFailed += (_, _) => closed.TrySetResult();
        await SetHiddenAsync(true);
        await closed.Task.WaitAsync(TimeSpan.FromMinutes(3));
        await AddAtAsync(11);
        await SetHiddenAsync(false);
        await tab.Expect("tbody tr").ToHaveCountAsync(3);
        await tab.CheckAsync();

        Task<Data.Entities.Submission> AddAtAsync(int hour) =>
            Site.AddSubmissionAsync(user, problem, change: (submission, _) =>
                submission.SubmittedAt = new DateTimeOffset(2026, 3, 1, hour, 0, 0, TimeSpan.Zero)
            );

        Task SetHiddenAsync(bool hidden) =>
            tab.Page.EvaluateAsync(
                "value => { Object.defineProperty(document, 'hidden', { value, configurable: true }); "
                    + "document.dispatchEvent(new Event('visibilitychange')); }",
                hidden
            );
    }

    [Fact]
    public async Task Pages_of_results_are_accessible_and_fit_a_phone()
    {
        var (user, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        var drawn = await Site.AddSampleOutputsAsync(user, "bridges");
        await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem);
        var wrong = await Site.AddSubmissionAsync(user, problem, test =>
            test.Test == "small"
                ? test
                : test with
                {
                    Verdict = Verdict.WA,
                    Output = Site.AddBlob("3 " + new string('7', 500)),
                    Message = "Line 1: expected nothing more.",
                    Stderr = "debug",
                }
        );
        await using var tab = await BrowserTab.OpenAsync(Site, user);

        string[] pages =
        [
            $"/submissions/{wrong.Id}",
            $"/submissions/{drawn.Id}/test?name=sample-1",
            $"/standings?problem={problem.Slug}&subtasks=on",
            $"/problems/{problem.Slug}/stats",
            $"/users/{user.UserName}",
        ];
        foreach (var url in pages)
        {
            Assert.True((await tab.Page.GotoAsync(url))!.Ok, url);
            await tab.CheckAsync();
        }
    }
}
