using System.Net;
using Judge.Core;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Submissions;

public sealed class ReopenAndCompareTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Author_compares_with_the_attempt_before_and_nobody_else_can()
    {
        using Visitor author = await Site.LearnerAsync(),
            stranger = await Site.LearnerAsync();
        var problem = await Site.AddProblemAsync();
        await AddAsync(author.User, problem, "oldest\n");
        var (first, second) = (
            await AddAsync(author.User, problem, "same\nint <b>a;\n"),
            await AddAsync(author.User, problem, "same\nlong <b>a;\n")
        );
        var foreign = await AddAsync(stranger.User, problem, "secret\n");

        var page = await author.SubmitAsync(await author.GetAsync($"/submissions/{second}"), "form.compare");

        Assert.Equal($"From submission {first} to {second}", page.TextOf("h1"));
        Assert.Equal(
            ("int <b>a;", "long <b>a;", "long"),
            (
                page.TextOf(".diff .removed td:last-child"),
                page.TextOf(".diff .added td:last-child"),
                page.TextOf(".added mark")
            )
        );
        Assert.Contains("are the same", (await author.GetAsync($"/submissions/compare?from={first}&to={first}")).Text);
        Assert.Equal(HttpStatusCode.NotFound, await stranger.StatusOfAsync(page.Url.PathAndQuery));
        Assert.Equal(
            HttpStatusCode.NotFound,
            await author.StatusOfAsync($"/submissions/compare?from={first}&to={foreign}")
        );
        Assert.Equal(
            HttpStatusCode.NotFound,
            await stranger.StatusOfAsync($"/submissions/compare?from={first}&to={foreign}")
        );
    }

    [Fact]
    public async Task Editor_opens_ones_own_submission_and_not_anothers()
    {
        using Visitor author = await Site.LearnerAsync(),
            stranger = await Site.LearnerAsync();
        var id = await AddAsync(author.User, await Site.AddProblemAsync(), "\n</textarea> my idea");
        var link = (await author.GetAsync($"/submissions/{id}")).Find("a[href*='from=']").GetAttribute("href")!;

        var (own, foreign) = (await author.GetAsync(link), await stranger.GetAsync(link));

        Assert.Equal(
            ("\n</textarea> my idea", "c"),
            (own.Find("[name=source]").TextContent, own.Find("option[selected]").GetAttribute("value"))
        );
        Assert.DoesNotContain("my idea", foreign.Body);
        Assert.Contains("cannot be opened", foreign.TextOf("[data-error]"));
    }

    [Fact]
    public async Task Crash_on_a_hidden_test_is_explained_by_its_fixed_phrase_alone()
    {
        using Visitor author = await Site.LearnerAsync(),
            admin = await Site.AdminAsync();
        var submission = await Site.AddSubmissionAsync(author.User, await Site.AddProblemAsync(), result =>
            result.Test != "large"
                ? result
                : result with
                {
                    Verdict = Verdict.RTE,
                    Summary =
                        "The program ended with an error: an uncaught exception, or an exit code other than zero.",
                    Message = "The program ended with exit code 1. KeyError: 4000000000",
                    Stderr = "main.c:2: KeyError: 4000000000",
                }
        );

        var (own, jury) = (
            await author.GetAsync($"/submissions/{submission.Id}"),
            await admin.GetAsync($"/submissions/{submission.Id}")
        );

        Assert.DoesNotMatch("(?i)key|4000000000|main.c", own.Text);
        Assert.Contains("did not handle", own.TextOf(".crash"));
        Assert.Contains("a key that is not in it", jury.TextOf(".crash"));
        Assert.Equal($"/submissions/{submission.Id}#L2", jury.Find(".log a").GetAttribute("href"));
        Assert.Contains("main", jury.TextOf("#L2"));
    }

    private async Task<long> AddAsync(User author, Problem problem, string source) =>
        (await Site.AddSubmissionAsync(author, problem, change: (submission, _) => submission.Source.Text = source)).Id;
}
