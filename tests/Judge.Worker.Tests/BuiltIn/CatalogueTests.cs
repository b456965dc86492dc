using Judge.Checkers;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Problems;
using Judge.Worker.BuiltIn;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.BuiltIn;

public class CatalogueTests
{
    private static readonly Catalogue Shipped = Catalogue.Load(AppContext.BaseDirectory);

    [Fact]
    public void Each_slug_is_in_all_four_places()
    {
        List<string> slugs = [.. Shipped.Entries.Select(entry => entry.Slug).Order(StringComparer.Ordinal)];
        Assert.InRange(slugs.Count, 15, int.MaxValue);
        Assert.Equal(slugs, BuiltInProblem.All.Select(problem => problem.Slug));
        Assert.Equal(slugs, FoldersIn("Problems"));
        Assert.Equal(slugs, FoldersIn("ReferenceSolutions"));
        Assert.Equal(
            slugs.Where(slug => Shipped.Find(slug)!.Outline.Checker.Kind == CheckerKind.BuiltIn),
            SpecialChecker.All.Select(checker => checker.Slug)
        );
    }

    [Fact]
    public void The_scored_problems_come_with_the_terms_that_they_were_first_run_on()
    {
        Assert.Equal(new ContestTerms { ProvisionalTests = 1 }, Shipped.Find("puzzle")!.Outline.ContestTerms);
        Assert.Equal(
            new ContestTerms { ProvisionalCases = 12, MaxSubmissions = 200 },
            Shipped.Find("cluster")!.Outline.ContestTerms
        );
    }

    [Fact]
    public void Each_problem_has_its_texts_its_pinned_tests_and_a_full_jury() => Assert.All(Shipped.Entries, entry =>
        {
            var problem = entry.Outline;
            Assert.Equal(100, problem.MaxScore);
            Assert.All([problem.Origin, problem.Editorial], Assert.NotEmpty);
            Assert.All(problem.Statements, statement => Assert.Contains(Statement.SamplesMarker, statement.Markdown));
            Assert.Equal(entry.Code.Tests.Select(test => test.Purpose), entry.Pins.Select(pin => pin.Test.Note));
            Assert.Equal("Reference.cs", problem.Reference!.Name);
            Assert.Contains(problem.JurySolutions, solution => solution.Name == "BruteForce.cs");
            Assert.InRange(
                problem.JurySolutions.Count(solution => solution.Name.StartsWith("Wrong/", StringComparison.Ordinal)),
                3,
                int.MaxValue
            );
        });

    [Theory]
    [InlineData("timeLimit", "timelimit", "line 4: unknown key 'timelimit'")]
    [InlineData("256", "256 MB", "line 5: 'memoryLimit' must be a whole number")]
    [InlineData("tokens", "special", "line 6: there is no special checker for 'peykan'")]
    [InlineData("slug: peykan", "slug: other", "line 2: there is no generator for 'other'")]
    [InlineData("100 }", "-1 }", "line 8: 'points' must be a number from 0")]
    public void A_mistake_in_the_catalogue_is_named_with_its_line(string right, string wrong, string message)
    {
        using var content = new ContentCopy();
        content.Edit("problems.yaml", yaml => yaml.Replace(right, wrong));
        Assert.Contains(
            $"problems.yaml, {message}",
            Assert.Throws<BadInputException>(() => Catalogue.Load(content.Folder.Path)).Message
        );
    }

    [Fact]
    public async Task An_upgrade_revises_a_problem_until_an_admin_has_edited_it()
    {
        using var content = new ContentCopy();
        await using var worker = await WorkerFixture.OpenAsync();
        Assert.Equal((1, "Old Peykan"), await InstallAsync("Old Peykan"));
        Assert.Equal((1, "Old Peykan"), await InstallAsync("Old Peykan"));
        Assert.Equal((2, "Second"), await InstallAsync("Second"));
        await worker.PublishAsync(worker.EchoProblem(1), "peykan");
        Assert.Equal((3, "Echo"), await InstallAsync("Third"));

        async Task<(int?, string)> InstallAsync(string title)
        {
            content.Folder.Write("problems.yaml", ContentCopy.Yaml.Replace("Old Peykan", title));
            await worker.Get<CatalogueInstaller>(Catalogue.Load(content.Folder.Path)).InstallAsync();
            var problem = await worker.Get<JudgeDb>().Problems.Include(row => row.Revision).SingleAsync();
            return (problem.Revision!.Number, problem.Title);
        }
    }

    [Fact]
    public async Task The_tests_that_a_submission_waits_on_are_generated_first()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        await worker.Get<CatalogueInstaller>().InstallAsync();
        Assert.Equal("peykan", (await worker.Get<TestGenerationHandler>().NextAsync([]))?.Entry.Slug);
        await worker.SubmitAsync(slug: "race");
        Assert.Equal("race", (await worker.Get<TestGenerationHandler>().NextAsync([]))?.Entry.Slug);
    }

    private static IEnumerable<string?> FoldersIn(string name) =>
        Directory
            .GetDirectories(Path.Join(AppContext.BaseDirectory, name))
            .Select(Path.GetFileName)
            .Order(StringComparer.Ordinal);
}
