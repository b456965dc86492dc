using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Tryouts;

/// <summary>Steps that the tests of trial runs and searches share.</summary>
internal static class TryoutSteps
{
    /// <summary>Wrong only where a equals b, which no test of the seeded problem has.</summary>
    public static readonly string WrongOnTies = Sum("""printf("%lld\n", a == b ? a + 100 : a + b);""");

    /// <summary>A program in C that has read a and b.</summary>
    public static string Sum(string body) =>
        $$"""
            #include <stdio.h>
            #include <stdlib.h>
            int main(int count, char **words) {
                long long a = 0, b = 0;
                scanf("%lld %lld", &a, &b);
                {{body}}
            }
            """;

    public static JuryProgram Program(this RunningSite site, string name, string body) =>
        new(name, "c", [new ProgramFile($"{name}.c", site.AddBlob(Sum(body)))]);

    /// <summary>A + B with a validator, a reference solution and a generator of small cases.</summary>
    public static Task<Problem> AddHelpfulProblemAsync(
        this RunningSite site,
        Func<ProblemDefinition, ProblemDefinition>? change = null
    ) =>
        site.AddProblemAsync(problem =>
            (change?.Invoke(problem) ?? problem) with
            {
                Validators =
                [
                    new Validator(
                        site.Program(
                            "valid",
                            """if (a < 0 || getchar() != '\n' || getchar() != EOF) return fputs("a is negative, or more follows b", stderr), 1;"""
                        ),
                        Protocol.Testlib
                    ),
                ],
                JurySolutions =
                [
                    new JurySolution(
                        "right.c",
                        "c",
                        Sum("""if (a == 666) return fputs("jury secret", stderr), 1; printf("%lld\n", a + b);"""),
                        new Expectation(Verdict.AC)
                    ),
                ],
                Generators =
                [
                    site.Program("small", """srand(atoi(words[1])); printf("%d %d\n", rand() % 3, rand() % 3);"""),
                ],
                SmallCases = new Generation("small", ["{seed}"]),
            }
        );

    public static async Task<long> AddRejectedAsync(
        this RunningSite site,
        User author,
        Problem problem,
        string source
    ) =>
        (
            await site.AddSubmissionAsync(author, problem, Seeding.Failing("large"), (submission, _) =>
                submission.Source.Text = source
            )
        ).Id;

    /// <summary>Presses one of the editor's two buttons, with no JavaScript.</summary>
    /// <param name="input">Null for the samples.</param>
    public static async Task<Reply> StartRunAsync(
        this Visitor author,
        string page,
        string source,
        string? input = null
    ) =>
        await author.SubmitAsync(
            await author.GetAsync(page),
            $"[name=run][value={(input is null ? "samples" : "input")}]",
            ("language", "c"),
            ("source", source),
            ("input", input)
        );

    public static async Task<Reply> RunAsync(this Visitor author, string page, string source, string? input = null) =>
        await author.SettledAsync(await author.StartRunAsync(page, source, input));

    public static async Task<Reply> StartSearchAsync(this Visitor author, long submissionId) =>
        await author.SubmitAsync(await author.GetAsync($"/submissions/{submissionId}"), "#search");

    /// <summary>The page again, once its live updates have ended.</summary>
    public static async Task<Reply> SettledAsync(this Visitor reader, Reply page)
    {
        Assert.True(page.Status == System.Net.HttpStatusCode.OK, page.Text);
        await using var updates = await LiveUpdates.OpenAsync(reader, $"{page.Path}?handler=Live");
        while (await updates.NextAsync() is not null) { }

        return await reader.GetAsync(page.Url.PathAndQuery);
    }
}
