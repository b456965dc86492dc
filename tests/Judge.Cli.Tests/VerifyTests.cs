namespace Judge.Cli.Tests;

[Trait("Speed", "Slow")]
public class VerifyTests(Shell shell) : IClassFixture<Shell>
{
    public static TheoryData<string> Slugs => [.. Problems.BuiltInProblem.All.Select(problem => problem.Slug)];

    [Theory]
    [MemberData(nameof(Slugs))]
    public async Task Built_in_problem_verifies_with_no_warning(string slug)
    {
        var outcome = await shell.RunAsync("verify", slug);
        Assert.True(outcome.Status == 0 && !outcome.Out.Contains("warning:"), outcome.Out + outcome.Error);
        Assert.Contains("Reference.cs", outcome.Out);
    }
}
