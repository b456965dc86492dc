using System.Text;
using Judge.Checkers;
using Judge.Checkers.Standard;
using Judge.Core.Problems;
using Judge.Web.Excerpts;

namespace Judge.Web.Tests.Excerpts;

public sealed class FirstDifferenceTests
{
    private const double Tolerance = 0.1;

    [Theory]
    [InlineData(CheckerKind.Tokens, "1   2 \r\n\r\n4\r\n", "1 2\n3\n", "1   2 \n\n[4]", "1 2\n[3]")]
    [InlineData(CheckerKind.Tokens, "\uFEFF1 2", "1 23", "1 [2]", "1 [23]")]
    [InlineData(CheckerKind.Tokens, "1 2\n\n", "1 2 3\n", "1 2[]\n", "1 2 [3]")]
    [InlineData(CheckerKind.Tokens, "1\n2\n", "1\n", "1\n[2]", "1[]")]
    [InlineData(CheckerKind.Tokens, "", "1\n", "", "[1]")]
    [InlineData(CheckerKind.Tokens, "Yes čaj", "Yes ćaj", "Yes [čaj]", "Yes [ćaj]")]
    [InlineData(CheckerKind.Tokens, "7\0", "7", "[7␀]", "[7]")]
    [InlineData(CheckerKind.CaseInsensitive, "yes NO", "YES YES", "yes [NO]", "YES [YES]")]
    [InlineData(CheckerKind.Numeric, "1.1 2.2", "1.0 2.0", "1.1 [2.2]", "1.0 [2.0]")]
    [InlineData(CheckerKind.Exact, "a b  \nc  d", "a b\nc d", "a b  \nc [ ]d", "a b\nc [d]")]
    [InlineData(CheckerKind.Exact, "a b", "a\nb", "a[ ]b", "a[]\nb")]
    public void Mark_is_where_the_checker_objects(
        CheckerKind kind,
        string output,
        string answer,
        string markedOutput,
        string markedAnswer
    )
    {
        var difference = Find(kind, output, answer)!;

        Assert.Equal(
            (markedOutput, markedAnswer),
            (ExcerptTests.Draw(output, difference.Output), ExcerptTests.Draw(answer, difference.Answer))
        );
    }

    [Fact]
    public void Mark_in_a_long_token_starts_where_the_two_part_ways()
    {
        var same = new string('x', 100_000);

        Assert.EndsWith(
            "xxx[Ay]",
            ExcerptTests.Draw(same + "Ay", Find(CheckerKind.Tokens, same + "Ay", same + "By")!.Output),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Special_checker_has_no_first_difference() => Assert.Null(Find(CheckerKind.BuiltIn, "1", "2"));

    [Theory]
    [InlineData(CheckerKind.Tokens)]
    [InlineData(CheckerKind.CaseInsensitive)]
    [InlineData(CheckerKind.Numeric)]
    [InlineData(CheckerKind.Exact)]
    public void Difference_is_found_exactly_when_the_checker_rejects(CheckerKind kind)
    {
        Checker checker = kind switch
        {
            CheckerKind.Exact => new ExactComparison(),
            CheckerKind.Numeric => new NumericComparison(Tolerance, 0),
            _ => new TokenComparison(kind == CheckerKind.CaseInsensitive),
        };
        string[] pieces = [" ", " ", "\n", "\n", "\r\n", "\t", "a", "A", "1", ".05", ".2", "", ""];
        var random = new Random(1);
        var rejected = 0;
        for (var round = 0; round < 1500; round++)
        {
            var parts = random.GetItems(pieces, random.Next(1, 8));
            var answer = string.Concat(parts);
            parts[random.Next(parts.Length)] = pieces[random.Next(pieces.Length)];
            var output = string.Concat(parts);

            var isWrong = checker.Check(Stream.Null, StreamOf(output), StreamOf(answer)).Outcome == CheckOutcome.Wrong;
            Assert.Equal((output, answer, isWrong), (output, answer, Find(kind, output, answer) is not null));
            rejected += isWrong ? 1 : 0;
        }

        Assert.InRange(rejected, 300, 1200);
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    private static FirstDifference? Find(CheckerKind kind, string output, string answer) =>
        FirstDifference.Find(
            StreamOf(output),
            StreamOf(answer),
            new CheckerChoice { Kind = kind, AbsoluteTolerance = Tolerance }
        );
}
