using System.Xml.Linq;
using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems.Tests;

public class EveryProblemTests
{
    private static readonly string[] HostileTokens =
    [
        "0",
        "-1",
        "1",
        "2",
        "2147483647",
        "-2147483648",
        "4294967297",
        "9223372036854775807",
        "-9223372036854775808",
        "18446744073709551617",
        "1000000000",
        "nan",
        "1e9",
        "YES",
        "NO",
        "<b>",
        "\0",
        "",
    ];

    public static TheoryData<string> Slugs => InProcess.Slugs;

    public static TheoryData<string> SpecialSlugs => [.. SpecialChecker.All.Select(checker => checker.Slug)];

    [Theory]
    [MemberData(nameof(Slugs))]
    public void Reference_agrees_with_brute_force_on_small_valid_inputs(string slug)
    {
        var problem = new InProcess(slug);
        var inputs = Enumerable.Range(0, 500).Select(problem.SmallInput).Distinct().ToList();
        Assert.InRange(inputs.Count, 300, 500);
        foreach (var input in inputs)
        {
            problem.Validate(input);
            var (reference, bruteForce) = (problem.Solve(input), problem.Solve(input, "BruteForce"));
            foreach (
                var result in new[]
                {
                    problem.Check(input, reference, bruteForce),
                    problem.Check(input, bruteForce, reference),
                }
            )
            {
                Assert.True(
                    result.Outcome == CheckOutcome.Accepted,
                    $"{result.Message}\nInput:\n{input}Reference:\n{reference}Brute force:\n{bruteForce}"
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Slugs))]
    public void Validator_refuses_any_departure_from_the_format_and_names_the_line(string slug)
    {
        var problem = new InProcess(slug);
        var sample = problem.Sample(1);
        problem.Validate(sample);
        string[] broken =
        [
            "",
            sample[..^1],
            sample + "\n",
            sample + "1\n",
            " " + sample,
            "0" + sample,
            "-" + sample,
            "99999999999" + sample,
            sample.Replace("\n", " \n"),
            sample.Replace("\n", "\r\n"),
        ];
        Assert.All(broken, input =>
            Assert.Matches(@"^Line \d+: ", Assert.Throws<InvalidInputException>(() => problem.Validate(input)).Message)
        );
    }

    [Theory]
    [MemberData(nameof(SpecialSlugs))]
    public void Special_checker_ignores_spacing_and_rejects_extra_tokens(string slug)
    {
        var problem = new InProcess(slug);
        foreach (var input in Enumerable.Range(0, 30).Select(problem.SmallInput))
        {
            var answer = problem.Solve(input);
            var respaced = "\r\n " + answer.Replace("\n", " ").Replace(" ", " \t\r\n\n").TrimEnd();
            Assert.Equal(CheckOutcome.Accepted, problem.Check(input, respaced, answer).Outcome);
            Assert.Equal(CheckOutcome.Wrong, problem.Check(input, answer + " 0", answer).Outcome);
            Assert.Equal(CheckOutcome.Wrong, problem.Check(input, "", answer).Outcome);
        }
    }

    [Theory]
    [MemberData(nameof(SpecialSlugs))]
    public void No_output_crashes_a_checker_or_a_picture_or_makes_them_allocate_by_a_number_in_it(string slug)
    {
        var problem = new InProcess(slug);
        var random = SeededRandom.For(slug);
        foreach (var input in Enumerable.Range(0, 60).Select(problem.SmallInput))
        {
            var answer = problem.Solve(input);
            for (var round = 0; round < 10; round++)
            {
                var output = Mutate(answer, random);
                var before = GC.GetAllocatedBytesForCurrentThread();
                var result = problem.Check(input, output, answer);
                var picture = problem.Problem.Draw(
                    InProcess.Bytes(input),
                    InProcess.Bytes(output),
                    InProcess.Bytes(answer)
                );
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
                Assert.True(
                    result.Outcome is CheckOutcome.Accepted or CheckOutcome.Wrong,
                    $"{result.Message}\nInput:\n{input}Output:\n{output}"
                );
                if (problem.Problem.HasPicture)
                {
                    Assert.Equal("svg", XElement.Parse(picture!.Svg).Name.LocalName);
                }
            }
        }
    }

    private static string Mutate(string answer, SeededRandom random)
    {
        var tokens = answer.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            tokens[random.Next(0, tokens.Length - 1)] = random.Chance(75)
                ? random.Pick(HostileTokens)
                : random.Pick(tokens);
        }

        return string.Join(' ', random.Chance(15) ? tokens[..random.Next(0, tokens.Length)] : tokens);
    }
}
