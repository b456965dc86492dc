using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Web.Tests.Tryouts;

namespace Judge.Web.Tests.Seeds;

internal static class SeededProblems
{
    /// <summary>Prints a + b and so much more. That is its cost.</summary>
    public static string Costing(int more) => TryoutSteps.Sum($"""printf("%lld\n", a + b + {more});""");

    /// <summary>
    /// A scored A + B in C, where any number that is not below the sum is its own cost. The test "small" comes from a
    /// generator, and "large" is a fixed one.
    /// </summary>
    public static Task<Problem> AddSeededProblemAsync(
        this RunningSite site,
        Func<ProblemDefinition, ProblemDefinition>? change = null
    )
    {
        const string Check = """
            long long cost = -1;
            fscanf(fopen(words[1], "r"), "%lld %lld", &a, &b);
            fscanf(fopen(words[2], "r"), "%lld", &cost);
            if (cost < a + b) return fputs("<b>too low</b>", stderr), 1;
            return fprintf(stderr, "points %lld", cost), 7;
            """;
        const string Paint = """
            fscanf(fopen(words[1], "r"), "%lld", &a);
            int wanted = count > 5 && atoi(words[5]) ? atoi(words[5]) : 1;
            printf("<svg viewBox='0 0 9 9' data-case='%d' data-cases='3' onload='x()'><text>%lld in case %d</text></svg>", wanted, a, wanted);
            """;
        return site.AddProblemAsync(sum =>
        {
            var problem = sum with
            {
                Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost"),
                Checker = new() { Kind = CheckerKind.Uploaded, Program = site.Program("check", Check) },
                Painter = site.Program("paint", Paint),
                Validators =
                [
                    new(
                        site.Program("valid", """if (a < 1) return fputs("a is too low", stderr), 1;"""),
                        Protocol.Testlib
                    ),
                ],
                Generators = [site.Program("gen", """printf("%lld 4\n", 100000000 + atoll(words[1]) % 99999989);""")],
                Tests = [sum.Tests[0], sum.Tests[1] with { Generation = new("gen", ["{seed}"]) }, sum.Tests[2]],
                Groups =
                [
                    new Group
                    {
                        Name = "1",
                        Points = 100,
                        Rule = GroupRule.Share,
                        Feedback = Feedback.EveryTest,
                        Tests = ["small", "large"],
                    },
                ],
                JurySolutions = [new("right.c", "c", Costing(0), new Expectation(Verdict.AC))],
            };
            return change?.Invoke(problem) ?? problem;
        });
    }
}
