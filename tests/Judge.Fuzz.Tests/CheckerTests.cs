using System.Text;
using System.Text.RegularExpressions;
using Judge.Checkers;
using Judge.Checkers.Standard;
using Judge.Core.Problems;
using Judge.Problems;
using Judge.Web.Excerpts;

namespace Judge.Fuzz.Tests;

/// <summary>
/// The token reader through every checker and painter, and the strict reader through every validator.
/// </summary>
public class CheckerTests
{
    private const string Answer = "3 -12 YES\n0.500000 1e-3 word\n\n9223372036854775807\n";

    public static TheoryData<string> Problems => [.. BuiltInProblem.All.Select(problem => problem.Slug)];

    public static TheoryData<string> SpecialProblems => [.. SpecialChecker.All.Select(checker => checker.Slug)];

    [Fact]
    public Task Comparisons_blame_only_the_output_and_each_is_at_least_as_lenient_as_the_last() =>
        new Fuzzer(1500, [Answer], "yes", "-", ".", "e").RunAsync(output =>
        {
            var answer = Encoding.UTF8.GetBytes(Answer);
            Checker[] checkers =
            [
                new ExactComparison(),
                new LineComparison(),
                new TokenComparison(),
                new TokenComparison(ignoreCase: true),
                new NumericComparison(1e-6, 1e-6, ignoreCase: true),
            ];
            var accepts = Array.ConvertAll(checkers, checker => Accepts(checker, output, answer));
            Assert.Equal(accepts.Order(), accepts);
            Assert.Equal(Tokens(output).SequenceEqual(Tokens(answer)), accepts[2]);
            Assert.All(checkers[..4].Append(new SpacingComparison()), checker =>
                Assert.True(Accepts(checker, output, output))
            );
            Assert.NotEqual(CheckOutcome.Invalid, Check(checkers[4], [], answer, output).Outcome);

            // The submission page must find a first difference exactly when the comparison rejects.
            var difference = FirstDifference.Find(
                new MemoryStream(output),
                new MemoryStream(answer),
                new CheckerChoice { Kind = CheckerKind.Tokens }
            );
            Assert.Equal(accepts[2], difference is null);
            Assert.NotNull(Excerpt.Of(new MemoryStream(output)));

            static bool Accepts(Checker checker, byte[] output, byte[] answer)
            {
                var outcome = Check(checker, [], output, answer).Outcome;
                Assert.NotEqual(CheckOutcome.JuryFault, outcome);
                return outcome == CheckOutcome.Accepted;
            }

            static string[] Tokens(byte[] text) =>
                Encoding
                    .Latin1.GetString(text.AsSpan(text is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0))
                    .Split([' ', '\t', '\n', '\v', '\f', '\r'], StringSplitOptions.RemoveEmptyEntries);
        });

    [Theory]
    [MemberData(nameof(SpecialProblems))]
    public async Task Special_checker_and_its_painter_survive_damage_to_any_of_their_files(string slug)
    {
        var (checker, problem) = (SpecialChecker.Find(slug)!, BuiltInProblem.Find(slug)!);
        foreach (var (input, answer) in Samples(slug))
        {
            await new Fuzzer(200, [answer]).RunAsync(output =>
            {
                var result = Judge(input, output, answer);
                Assert.True(result.Outcome is CheckOutcome.Accepted or CheckOutcome.Wrong, result.Message);
            });
            await new Fuzzer(100, [input]).RunAsync(damaged => Judge(damaged, answer, answer));
            await new Fuzzer(50, [answer]).RunAsync(damaged => Judge(input, answer, damaged));
        }

        CheckResult Judge(byte[] input, byte[] output, byte[] answer)
        {
            var result = Check(checker, input, output, answer);
            Assert.True(
                result.Objective is null || double.IsFinite(result.Objective.Value),
                $"The raw value is {result.Objective}."
            );
            Assert.InRange(result.Message.Length, 0, 1000);
            Assert.InRange(
                problem.Draw(new MemoryStream(input), new MemoryStream(output), new MemoryStream(answer))?.Svg.Length
                    ?? 0,
                0,
                4 << 20
            );
            return result;
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public Task Validator_takes_only_plain_integers_in_whole_lines(string slug) =>
        new Fuzzer(400, Samples(slug).Select(sample => sample.Input)).RunAsync(input =>
        {
            BuiltInProblem.Find(slug)!.Validate(new MemoryStream(input));
            Assert.True(
                Regex.IsMatch(Encoding.Latin1.GetString(input), @"\A(((0|-?[1-9][0-9]*)( (0|-?[1-9][0-9]*))*)?\n)+\z"),
                "It was taken."
            );
        });

    private static CheckResult Check(Checker checker, byte[] input, byte[] output, byte[] answer) =>
        checker.Check(new MemoryStream(input), new MemoryStream(output), new MemoryStream(answer));

    private static List<(byte[] Input, byte[] Answer)> Samples(string slug) =>
        [
            .. Directory
                .GetFiles(Path.Join(AppContext.BaseDirectory, "Problems", slug, "samples"), "*.in")
                .Order()
                .Select(path => (File.ReadAllBytes(path), File.ReadAllBytes(Path.ChangeExtension(path, ".ans")))),
        ];
}
