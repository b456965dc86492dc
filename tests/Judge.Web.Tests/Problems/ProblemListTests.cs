using Judge.Core.Problems;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Problems;

public sealed class ProblemListTests(SharedSite shared) : SiteTest(shared)
{
    private const string Titles = ".problem-list td > a";

    [Theory]
    [InlineData("q=COFFEE+breaks")]
    [InlineData("q=codechef+coffee")]
    [InlineData("q=coffee&tag=dynamic+programming")]
    public async Task Search_finds_every_word_in_title_origin_or_tags(string query) =>
        Assert.Equal(["Coffee Breaks"], (await Site.Anonymous().GetAsync($"/problems?{query}")).TextsOf(Titles));

    [Fact]
    public async Task Search_that_finds_nothing_says_so_and_stays_text()
    {
        var reply = await Site.Anonymous().GetAsync("/problems?q=" + Uri.EscapeDataString("\"><i>%"));
        Assert.Contains("No problem matches", reply.Text);
        Assert.Equal("\"><i>%", reply.Find("[name=q]").GetAttribute("value"));
    }

    [Fact]
    public async Task Hidden_problem_and_its_tags_are_listed_for_admins_only()
    {
        var tag = RunningSite.Unique("secret");
        var hidden = await Site.AddProblemAsync(sum => sum with { Tags = [tag] }, isPublic: false);
        Assert.DoesNotContain(tag, (await (await Site.LearnerAsync()).GetAsync("/problems")).Body);
        Assert.Equal(
            [hidden.Title],
            (await (await Site.AdminAsync()).GetAsync($"/problems?tag={tag}")).TextsOf(Titles)
        );
    }

    [Fact]
    public async Task Reader_sees_their_own_best_score_and_not_their_last()
    {
        var (learner, problem) = (await Site.LearnerAsync(), await Site.AddProblemAsync());
        await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem);
        Assert.Equal("–", await BestAsync(learner, problem));

        await Site.AddSubmissionAsync(learner.User, problem, Seeding.Failing("small"));
        await Site.AddSubmissionAsync(learner.User, problem, Seeding.Failing("large"));
        Assert.Equal("60 / 100", await BestAsync(learner, problem));
    }

    [Fact]
    public async Task Best_score_on_a_relative_problem_moves_with_the_record()
    {
        var learner = await Site.LearnerAsync();
        var problem = await Site.AddProblemAsync(sum =>
            sum with
            {
                Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost"),
                Checker = new CheckerChoice { Kind = CheckerKind.BuiltIn, Name = "cluster" },
            }
        );
        await Site.AddSubmissionAsync(learner.User, problem, test => test with { CaseObjectives = [200] });
        Assert.Equal("100 / 100", await BestAsync(learner, problem));

        await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem, test => test with { CaseObjectives = [50] });
        Assert.Equal("25 / 100", await BestAsync(learner, problem));
        Assert.Equal(["25 / 100", "25"], (await learner.GetAsync($"/problems/{problem.Slug}")).TextsOf("aside .score"));
    }

    private static async Task<string> BestAsync(Visitor reader, Problem problem) =>
        (await reader.GetAsync($"/problems?q={problem.Slug}")).TextOf(
            $"tr:has(a[href='/problems/{problem.Slug}']) .score"
        );
}
