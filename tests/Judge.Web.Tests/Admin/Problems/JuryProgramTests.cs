using System.Net;
using System.Net.Http.Json;
using Judge.Core;
using Judge.Core.Problems;

namespace Judge.Web.Tests.Admin.Problems;

public sealed class JuryProgramTests(SharedSite shared) : SiteTest(shared)
{
    private const string Header = "#include <stdio.h>\n#include <stdlib.h>\n";

    private const string Interactor =
        Header
        + """
            int main(int count, char **words) {
                long a, b, sum;
                fscanf(fopen(words[1], "r"), "%ld %ld", &a, &b);
                printf("%ld\n%ld\n", a, b);
                fflush(stdout);
                return scanf("%ld", &sum) == 1 && sum == a + b ? 42 : 43;
            }
            """;

    [Fact]
    public async Task Checker_is_uploaded_with_its_header_which_stays_when_the_source_is_replaced()
    {
        var (admin, slug, url) = await OpenAsync("judging");
        await admin.SendAsync(
            url,
            "#checker",
            ("checker-source", Editing.File("check.c", "#include \"rules.h\"\nint main() { return oops; }")),
            ("checker-beside", Editing.File("rules.h", "#define OK 0"))
        );
        Assert.Contains("The checker check does not compile", await FaultAsync(admin, slug, url));

        await admin.SendAsync(
            url,
            "#checker",
            ("checker-source", Editing.File("check.c", "#include \"rules.h\"\nint main() { return OK; }")),
            ("checker-arguments", "-x \"two words\"")
        );
        await admin.SendAsync(url, "#scoring", ("scoring", "Lower"), ("label", "cost"), ("record", "12,5"));
        var draft = await Site.DraftAsync(slug);
        Assert.Empty(draft.Errors);
        Assert.Equal(["-x", "two words"], draft.Definition.Checker.Arguments);
        Assert.Equal(
            new Objective(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 12.5 },
            draft.Definition.Objective
        );
        Assert.Equal(
            "#define OK 0",
            (
                await admin.GetAsync(
                    url + (await admin.GetAsync(url)).Find(".jury-files span + span a").GetAttribute("href")
                )
            ).Body
        );

        await admin.SendAsync(url, "#checker .danger");
        Assert.False((await Site.DraftAsync(slug)).HasChanges);
    }

    [Fact]
    public async Task Generated_tests_are_validated_answered_and_made_afresh_by_a_new_generator()
    {
        var (admin, slug, url) = await OpenAsync("generators", problem =>
            problem with
            {
                JurySolutions = [new("sum.c", "c", Seeding.RightSum, new(Verdict.AC))],
            }
        );
        await admin.SendAsync(url, "#generator", ("generator-source", Generator("1")));
        var refused = await admin.SendAsync(url, "#generated", ("commands", "pair 5 > 1.in"));
        Assert.Contains("is not a generator's name and its arguments", refused.TextOf(".refusal"));

        await admin.SendAsync(url, "#generated", ("commands", "pair 5\r\n\r\npair 70"));
        Assert.Equal([Site.AddBlob("6\n"), Site.AddBlob("71\n")], await AnswersAsync());
        await admin.SendAsync(url, "#generator", ("generator-source", Generator("2")));
        Assert.Equal([Site.AddBlob("7\n"), Site.AddBlob("72\n")], await AnswersAsync());

        var validator =
            Header
            + "int main(int count, char **words) { long a; scanf(\"%ld\", &a); "
            + "return count > 1 && a > atol(words[1]); }";
        await admin.SendAsync(url, "#validator", ("validator-source", Editing.File("bound.c", validator)));
        Assert.Empty((await Site.DraftAsync(slug)).Errors);
        await admin.SendAsync(url, "#group-arguments", ("arguments-1", "1000"));
        Assert.Contains(
            "The input of test small is invalid, says the validator 'bound 1000'",
            await FaultAsync(admin, slug, url)
        );

        static Upload Generator(string second) =>
            Editing.File(
                "pair.c",
                Header + $"int main(int count, char **words) {{ printf(\"%s {second}\\n\", words[1]); }}"
            );
        async Task<IEnumerable<string>> AnswersAsync() =>
            (await Site.DraftAsync(slug))
                .Definition.Tests.Where(test => test.Generation is not null)
                .Select(test => test.Answer);
    }

    [Fact]
    public async Task Command_for_small_inputs_turns_the_search_on_and_goes_with_its_generator()
    {
        var (admin, slug, url) = await OpenAsync("generators", problem =>
            problem with
            {
                JurySolutions = [new("sum.c", "c", Seeding.RightSum, new(Verdict.AC))],
            }
        );
        await admin.SendAsync(url, "#generator", ("generator-source", Editing.File("pair.c", "int main() {}")));
        Assert.Contains("no generator of small inputs", (await admin.GetAsync(url)).TextOf("#small-cases"));
        Assert.Contains(
            "needs {seed}",
            (await admin.SendAsync(url, "#small-cases", ("small-cases", "pair {size}"))).TextOf(".refusal")
        );
        Assert.Contains(
            "'pear', which does not exist",
            (await admin.SendAsync(url, "#small-cases", ("small-cases", "pear {seed}"))).TextOf(".refusal")
        );

        await admin.SendAsync(url, "#small-cases", ("small-cases", "pair -n={size} {seed}"));
        Assert.Equal(
            "pair -n={size} {seed}",
            (await admin.GetAsync(url)).Find("[name=small-cases]").GetAttribute("value")
        );
        Assert.Null(SearchRules.Obstacle((await Site.DraftAsync(slug)).Definition));

        await admin.SendAsync(url, "#generators button");
        Assert.False((await Site.DraftAsync(slug)).HasChanges);
    }

    [Fact]
    public async Task Settings_that_are_at_odds_are_refused_and_keep_what_was_typed()
    {
        var (admin, slug, url) = await OpenAsync("judging");
        var refused = await admin.SendAsync(
            url,
            "#running",
            ("way", "Files"),
            ("input-file", "../in.txt"),
            ("languages", "c")
        );
        Assert.Contains("'../in.txt' cannot name the input or output file", refused.TextOf(".refusal"));
        Assert.Equal(
            ("../in.txt", "c"),
            (
                refused.Find("[name=input-file]").GetAttribute("value"),
                refused.Find("[name=languages][checked]").GetAttribute("value")
            )
        );

        await admin.SendAsync(url, "#running", ("way", "Files"), ("input-file", "sum.in"));
        refused = await admin.SendAsync(url, "#interactor", ("interactor-source", Editing.File("talk.c", Interactor)));
        Assert.Contains("cannot have named files", refused.TextOf(".refusal"));
        Assert.True(refused.Has("details[open] #interactor"));
        Assert.Equal(
            ("sum.in", null),
            ((await Site.DraftAsync(slug)).Definition.InputFile, (await Site.DraftAsync(slug)).Definition.Interactor)
        );
    }

    [Fact]
    public async Task Grader_limits_the_languages_on_the_page_and_at_the_door()
    {
        var (admin, slug, url) = await OpenAsync("judging");
        await admin.SendAsync(
            url,
            "#grader",
            ("grader-source", Editing.File("grader.c", "int main() {}")),
            ("submission-name", "sum.c")
        );
        var linked = (await Site.DraftAsync(slug)).Definition.Linked;
        var problem = await Site.AddProblemAsync(problem => problem with { Linked = linked, OutputFile = "sum.out" });

        var page = await admin.GetAsync($"/problems/{problem.Slug}");
        Assert.Equal("c", page.Find("[name=language] option:only-child").GetAttribute("value"));
        Assert.Matches(
            @"(?s)standard input\s+and write to\s+sum\.out.*no main.*saved as sum\.c.*Only C\.",
            page.TextOf(".running")
        );
        using var api = await Site.ApiAsync(admin.User);
        await api.PostAsJsonAsync(
                "submissions",
                new
                {
                    problem = problem.Slug,
                    language = "csharp",
                    source = "return;",
                }
            )
            .IsProblemAsync(HttpStatusCode.BadRequest, "Choose one of: c.");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Interactive_problem_shows_its_transcripts_and_every_page_is_accessible()
    {
        var (admin, slug, url) = await OpenAsync("judging");
        await admin.SendAsync(
            url,
            "#interactor",
            ("interactor-source", Editing.File("talk.c", Interactor)),
            ("interactor-protocol", "Icpc"),
            ("transcript-sample", "<<b>\r\n>3")
        );
        await admin.SendAsync(
            $"/admin/problems/{slug}/generators",
            "#generator",
            ("generator-source", Editing.File("talk.c", Interactor))
        );
        var edited = (await Site.DraftAsync(slug)).Definition;
        var problem = await Site.AddProblemAsync(_ => edited);
        var outputOnly = await Site.AddProblemAsync(problem => problem with { OutputOnly = true });

        using var learner = await Site.LearnerAsync();
        var page = await learner.GetAsync($"/problems/{problem.Slug}");
        Assert.Equal(["<b>", "", "", "3"], page.TextsOf(".transcript td"));
        var submission = (
            await learner.SubmitAsync(page, "form.editor", ("language", "c"), ("source", Seeding.RightSum))
        ).Path;
        Assert.Equal(Verdict.AC, (await Site.JudgedAsync(long.Parse(submission.Split('/')[^1]))).Verdict);
        Assert.Equal(
            ["1\n2", "", "", "3"],
            (await learner.GetAsync(submission))
                .Find(".transcript")
                .QuerySelectorAll("td")
                .Select(cell => cell.TextContent)
        );

        await using var tab = await BrowserTab.OpenAsync(Site, admin.User);
        foreach (
            var address in new[]
            {
                url,
                $"/admin/problems/{slug}/generators",
                $"/problems/{problem.Slug}",
                submission,
                $"/problems/{outputOnly.Slug}",
            }
        )
        {
            await tab.Page.GotoAsync(address);
            await tab.CheckAsync();
        }
    }

    private async Task<string> FaultAsync(Visitor admin, string slug, string url)
    {
        await Site.DraftAsync(slug);
        return (await admin.GetAsync(url)).TextOf("#job-stopped");
    }

    private async Task<(Visitor Admin, string Slug, string Url)> OpenAsync(
        string tab,
        Func<ProblemDefinition, ProblemDefinition>? change = null
    )
    {
        var slug = (await Site.AddProblemAsync(change)).Slug;
        return (await Site.AdminAsync(), slug, $"/admin/problems/{slug}/{tab}");
    }
}
