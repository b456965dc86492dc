using System.Net;

namespace Judge.Web.Tests.Hosting;

public sealed class HostingTests(SharedSite shared) : SiteTest(shared)
{
    [Theory]
    [InlineData("/problems")]
    [InlineData("/no-such-page")]
    [InlineData("/account/setup")]
    public async Task Every_page_has_the_safe_headers(string url)
    {
        var reply = await Site.Anonymous().GetAsync(url);
        Assert.StartsWith("default-src 'self';", reply.Header("Content-Security-Policy"));
        Assert.Contains("frame-ancestors 'none'", reply.Header("Content-Security-Policy"));
        Assert.Equal("nosniff", reply.Header("X-Content-Type-Options"));
        Assert.Contains("no-store", reply.Header("Cache-Control"));
    }

    [Theory]
    [InlineData("/no-such-page")]
    [InlineData("/error")]
    [InlineData("/problems/no-such-problem")]
    [InlineData("/assets/no-such-file.js")]
    public async Task Missing_page_is_explained_inside_the_layout(string url)
    {
        var learner = await Site.LearnerAsync();
        var reply = await learner.GetAsync(url);
        Assert.Equal((HttpStatusCode.NotFound, "Page not found"), (reply.Status, reply.TextOf("h1")));
        Assert.Equal(learner.User.UserName, reply.TextOf(".menu summary"));
    }

    [Fact]
    public async Task Missing_route_of_the_API_answers_with_problem_details()
    {
        var reply = await Site.Anonymous().GetAsync("/api/v1/no-such-route");
        Assert.Equal(HttpStatusCode.NotFound, reply.Status);
        Assert.StartsWith("application/problem+json", reply.Header("Content-Type"));
    }

    [Fact]
    public async Task Fault_of_the_site_shows_no_stack_trace()
    {
        var problem = await Site.AddProblemAsync(sum => sum with { Statements = [new("en", "", Pdf: "not a hash")] });
        var reply = await Site.Anonymous().GetAsync($"/problems/{problem.Slug}/statement.pdf");
        Assert.Equal((HttpStatusCode.InternalServerError, "Something went wrong"), (reply.Status, reply.TextOf("h1")));
        Assert.DoesNotContain("Exception", reply.Body);
    }

    [Fact]
    public async Task Form_without_its_token_changes_nothing_and_says_why()
    {
        var learner = await Site.LearnerAsync();
        var reply = await learner.SubmitAsync(
            await learner.GetAsync("/account"),
            "#token",
            ("__RequestVerificationToken", null)
        );
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains("expired", reply.Text);
        Assert.False((await learner.GetAsync("/account")).Has("[action*=Revoke]"));
    }

    [Fact]
    public async Task Stylesheet_is_named_by_its_content_compressed_and_kept()
    {
        var visitor = Site.Anonymous();
        var address = (await visitor.GetAsync("/")).Find("link[rel=stylesheet]").GetAttribute("href")!;
        var plain = await visitor.Http.GetByteArrayAsync(address);
        Assert.EndsWith(Core.ContentHash.Of(plain)[..12], address);

        visitor.Http.DefaultRequestHeaders.Add("Accept-Encoding", "gzip");
        var reply = await visitor.GetAsync(address);
        Assert.Equal("gzip", reply.Header("Content-Encoding"));
        Assert.Contains("immutable", reply.Header("Cache-Control"));
    }

    [Theory]
    [InlineData("dark", "dark")]
    [InlineData("other", null)]
    public async Task Page_arrives_in_the_chosen_theme(string cookie, string? theme)
    {
        var visitor = Site.Anonymous();
        visitor.Cookies.Add(Site.Url, new Cookie("theme", cookie));
        Assert.Equal(theme, (await visitor.GetAsync("/problems")).Find("html").GetAttribute("data-theme"));
    }
}
