using System.Net;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Web.Hosting;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Problems;

public sealed class ProblemPageTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Page_shows_limits_subtasks_and_credit_with_the_samples_at_their_marker()
    {
        var page = await Site.Anonymous().GetAsync("/problems/coffee");
        Assert.Equal(["1 s", "512 MB", "50,000 bytes", "100"], page.TextsOf(".facts dd"));
        Assert.Equal(["Input", "Output", "Constraints", "Subtasks", "Sample", "Notes"], page.TextsOf(".statement h2"));
        Assert.Equal(["15", "25", "30", "30"], page.TextsOf(".subtasks td.number"));
        Assert.Equal("K = 1", page.TextOf(".subtasks .math"));
        Assert.Equal("110", page.TextOf("#sample-1-ans"));
        Assert.Contains("CodeChef", page.TextOf(".credit"));
        Assert.Contains("×", page.TextOf(".language-limits tbody"));
    }

    [Fact]
    public async Task Every_built_in_text_has_all_its_mathematics_recognised()
    {
        var visitor = Site.Anonymous();
        var revisions = await Site.WithDbAsync(db =>
            db.Problems.Where(problem => problem.Revision != null)
                .Select(problem => problem.Revision!.DefinitionJson)
                .ToListAsync()
        );
        var pages = revisions
            .Select(ProblemDefinition.FromJson)
            .Where(problem => problem.BuiltIn is not null)
            .SelectMany(problem =>
                problem
                    .Statements.Select(text => $"/problems/{problem.BuiltIn}?lang={text.Language}")
                    .Append($"/problems/{problem.BuiltIn}/editorial")
            )
            .ToList();
        Assert.NotEmpty(pages);
        foreach (var url in pages)
        {
            Assert.DoesNotMatch(
                @".{0,30}\$.{0,30}",
                string.Join(
                    " ",
                    (await visitor.GetAsync(url))
                        .Find("article")
                        .QuerySelectorAll(".prose p, .prose li, td")
                        .Select(part => part.TextContent)
                )
            );
        }
    }

    [Theory]
    [InlineData("?lang=sr", "sr", "Saberi.")]
    [InlineData("?lang=xx", "en", "Add.")]
    [InlineData("", "en", "Add.")]
    public async Task Statement_comes_in_the_chosen_language_and_is_marked_with_it(
        string query,
        string language,
        string text
    )
    {
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Statements = [new("en", "Add."), new("sr", "Saberi.")],
            }
        );
        var page = await Site.Anonymous().GetAsync($"/problems/{problem.Slug}{query}");
        Assert.Equal(text, page.TextOf($".prose[lang={language}]"));
        Assert.Equal(language, page.Find(".statement [aria-current]").GetAttribute("lang"));
    }

    [Fact]
    public async Task Markup_in_a_title_tag_credit_or_sample_stays_text()
    {
        const string markup = "<u>x</u>";
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Title = markup,
                Origin = markup,
                Tags = [markup],
                Tests = [sum.Tests[0] with { Input = Site.AddBlob($"\n{markup}\n") }, .. sum.Tests.Skip(1)],
            }
        );
        var page = await Site.Anonymous().GetAsync($"/problems/{problem.Slug}");
        Assert.False(page.Has("u"));
        Assert.Equal($"\n{markup}\n", page.Find("#sample-1-in").TextContent);
    }

    [Fact]
    public async Task Large_sample_is_cut_on_the_page_and_whole_in_its_download()
    {
        var input = new string('7', 100_000);
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Tests = [sum.Tests[0] with { Input = Site.AddBlob(input) }, .. sum.Tests.Skip(1)],
            }
        );
        var page = await Site.Anonymous().GetAsync($"/problems/{problem.Slug}");
        Assert.InRange(page.TextOf("#sample-1-in").Length, 1, 20_000);
        Assert.False(page.Has("[data-copy=sample-1-in]"));
        Assert.Equal(input, (await Site.Anonymous().GetAsync(page.Find(".sample a").GetAttribute("href")!)).Body);
    }

    [Theory]
    [InlineData("samples/2.in")]
    [InlineData("samples/0.in")]
    [InlineData("samples/small.in")]
    [InlineData("files/absent.png")]
    [InlineData("statement.pdf")]
    [InlineData("editorial")]
    public async Task What_a_problem_does_not_offer_is_not_found(string path) =>
        Assert.Equal(
            HttpStatusCode.NotFound,
            await Site.Anonymous().StatusOfAsync($"/problems/{(await Site.AddProblemAsync()).Slug}/{path}")
        );

    [Theory]
    [InlineData("")]
    [InlineData("/editorial")]
    [InlineData("/samples/1.ans")]
    [InlineData("/statement.pdf")]
    [InlineData("/files/the%20map.svg")]
    public async Task Every_part_of_a_hidden_problem_is_for_admins_only(string path)
    {
        var url = $"/problems/{(await Site.AddProblemAsync(WithFiles, isPublic: false)).Slug}{path}";
        Assert.Equal(HttpStatusCode.NotFound, await Site.Anonymous().StatusOfAsync(url));
        Assert.Equal(HttpStatusCode.NotFound, await (await Site.LearnerAsync()).StatusOfAsync(url));
        Assert.Equal(HttpStatusCode.OK, await (await Site.AdminAsync()).StatusOfAsync(url));
    }

    [Fact]
    public async Task Attachments_and_the_PDF_are_linked_and_cannot_run_as_pages()
    {
        var (visitor, problem) = (Site.Anonymous(), await Site.AddProblemAsync(WithFiles));
        var page = await visitor.GetAsync($"/problems/{problem.Slug}");
        var picture = await visitor.GetAsync(page.Find(".prose img").GetAttribute("src")!);
        var document = await visitor.GetAsync(page.Find(".prose a").GetAttribute("href")!);
        var pdf = await visitor.GetAsync(page.Find("a[href*='statement.pdf']").GetAttribute("href")!);
        Assert.Equal(
            ("image/svg+xml", SafeHeaders.UploadPolicy),
            (picture.Header("Content-Type"), picture.Header("Content-Security-Policy"))
        );
        Assert.Equal("application/octet-stream", document.Header("Content-Type"));
        Assert.Equal(("application/pdf", "%PDF-1.4"), (pdf.Header("Content-Type"), pdf.Body));
    }

    [Fact]
    public async Task Editorial_is_shown_only_on_request()
    {
        var problem = await Site.AddProblemAsync(WithFiles);
        var page = await Site.Anonymous().GetAsync($"/problems/{problem.Slug}");
        Assert.DoesNotContain("plus sign", page.Body);
        Assert.Contains(
            "plus sign",
            (await Site.Anonymous().GetAsync(page.Find(".tabs a[href$=editorial]").GetAttribute("href")!)).Text
        );
    }

    [Fact]
    public async Task Running_contest_withholds_the_editorial_its_pictures_and_the_tags()
    {
        var tag = RunningSite.Unique("hint");
        var problem = await Site.AddProblemAsync(sum =>
            WithFiles(sum) with
            {
                Tags = [tag],
                Attachments = [.. WithFiles(sum).Attachments, new("trick.png", Site.AddBlob("trick"))],
            }
        );
        var (visitor, url, now) = (Site.Anonymous(), $"/problems/{problem.Slug}", DateTimeOffset.UtcNow);
        Assert.Equal(HttpStatusCode.OK, await visitor.StatusOfAsync($"{url}/files/trick.png"));

        await Site.WithDbAsync(db =>
        {
            db.Add(
                new Contest
                {
                    Slug = RunningSite.Unique("cup"),
                    Title = "Cup",
                    Start = now,
                    End = now.AddDays(1),
                    ClosesAt = now.AddDays(1),
                    Problems = [new() { ProblemId = problem.Id }],
                }
            );
            return db.SaveChangesAsync();
        });
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"{url}/editorial"));
        Assert.Equal(HttpStatusCode.NotFound, await visitor.StatusOfAsync($"{url}/files/trick.png"));
        Assert.Equal(HttpStatusCode.OK, await visitor.StatusOfAsync($"{url}/files/the%20map.svg"));
        Assert.DoesNotContain(tag, (await visitor.GetAsync(url)).Body);
        Assert.Contains("No problem matches", (await visitor.GetAsync($"/problems?q={tag}")).Text);
    }

    [Fact]
    public async Task Reader_sees_their_own_recent_submissions_and_only_an_admin_the_link_to_edit()
    {
        var (learner, problem) = (await Site.LearnerAsync(), await Site.AddProblemAsync());
        await Site.AddSubmissionAsync(learner.User, problem);
        await Site.AddSubmissionAsync(learner.User, problem, Seeding.Failing("large"));
        await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem);
        var page = await learner.GetAsync($"/problems/{problem.Slug}");
        Assert.Equal(["WA", "AC"], page.TextsOf("aside .verdict"));
        Assert.Equal(["100 / 100", "40", "100"], page.TextsOf("aside .score"));

        var edit = $"a[href='/admin/problems/{problem.Slug}']";
        Assert.False(page.Has(edit));
        Assert.True((await (await Site.AdminAsync()).GetAsync(page.Path)).Has(edit));
    }

    private ProblemDefinition WithFiles(ProblemDefinition sum) =>
        sum with
        {
            Statements = [new("en", "![A map](<the map.svg>) [Notes](notes.html)", Site.AddBlob("%PDF-1.4"))],
            Attachments =
            [
                new("the map.svg", Site.AddBlob("<svg xmlns='http://www.w3.org/2000/svg'/>")),
                new("notes.html", Site.AddBlob("<p>Notes")),
            ],
            Editorial = "Use the plus sign.",
        };
}
