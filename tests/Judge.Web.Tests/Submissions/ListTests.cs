using System.Net;
using Judge.App.Problems;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Submissions;

public sealed class ListTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Each_filter_narrows_the_list()
    {
        using var visitor = Site.Anonymous();
        var (user, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        var wanted = await Site.AddSubmissionAsync(user, problem);
        await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem);
        await Site.AddSubmissionAsync(user, await Site.AddProblemAsync());
        await Site.AddSubmissionAsync(user, problem, change: (submission, _) => submission.Language = "cpp");
        await Site.AddSubmissionAsync(user, problem, Seeding.Failing("large"));

        var page = await visitor.SubmitAsync(
            await visitor.GetAsync("/submissions"),
            "form.filters",
            ("user", $" {user.UserName!.ToUpperInvariant()} "),
            ("problem", problem.Slug),
            ("language", "c"),
            ("verdict", "AC")
        );

        Assert.Equal([$"{wanted.Id}"], page.TextsOf("tbody th"));
        Assert.Equal([problem.Title, "C", "Accepted"], page.TextsOf("option[selected]"));
    }

    [Fact]
    public async Task Total_follows_new_submissions_and_a_hidden_problem_for_every_reader()
    {
        var (author, problem, other) = (
            await Site.AddUserAsync(),
            await Site.AddProblemAsync(),
            await Site.AddProblemAsync()
        );
        var language = RunningSite.Unique("language");
        using HttpClient visitor = await Site.ApiAsync(),
            own = await Site.ApiAsync(author),
            admin = await Site.ApiAsync(await Site.AddUserAsync(isAdmin: true));
        await Site.AddSubmissionAsync(author, problem, change: (submission, _) => submission.Language = language);
        await Site.AddSubmissionAsync(author, other, change: (submission, _) => submission.Language = language);
        Assert.Equal([2, 2, 2], await TotalsAsync());

        await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem, change: (submission, _) =>
            submission.Language = language
        );
        Assert.Equal([3, 3, 3], await TotalsAsync());

        await ShowAsync(false);
        Assert.Equal([1, 2, 3], await TotalsAsync());

        await Site.AddSubmissionAsync(author, problem, change: (submission, _) => submission.Language = language);
        await ShowAsync(true);
        Assert.Equal([4, 4, 4], await TotalsAsync());

        async Task<List<int>> TotalsAsync() =>
            [
                .. await Task.WhenAll(
                    new[] { visitor, own, admin }.Select(async api =>
                        (int)(await api.JsonAsync($"submissions?language={language}"))["total"]!
                    )
                ),
            ];

        Task ShowAsync(bool isPublic) =>
            Site.InScopeAsync(async services =>
            {
                var access = services.GetRequiredService<ProblemAccess>();
                await (isPublic ? access.MakePublicAsync(problem.Id) : access.HideAsync(problem.Id));
                return true;
            });
    }

    [Fact]
    public async Task Next_page_keeps_the_filter()
    {
        using var visitor = Site.Anonymous();
        var (user, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        var oldest = await Site.AddSubmissionAsync(user, problem);
        for (var count = 0; count < 50; count++)
        {
            await Site.AddSubmissionAsync(user, problem);
        }

        var first = await visitor.GetAsync($"/submissions?problem={problem.Slug}");
        var second = await visitor.GetAsync("/submissions" + first.Find("a[rel=next]").GetAttribute("href"));

        Assert.Equal(50, first.TextsOf("tbody th").Length);
        Assert.Equal([$"{oldest.Id}"], second.TextsOf("tbody th"));
    }

    [Fact]
    public async Task Unknown_user_is_named_and_stays_in_the_form()
    {
        using var visitor = Site.Anonymous();

        var page = await visitor.GetAsync("/submissions?user=nobody");

        Assert.Equal(
            (HttpStatusCode.BadRequest, "nobody"),
            (page.Status, page.Find("[name=user]").GetAttribute("value"))
        );
        Assert.StartsWith("There is no user named 'nobody'.", page.TextOf(".notice.error"), StringComparison.Ordinal);
    }
}
