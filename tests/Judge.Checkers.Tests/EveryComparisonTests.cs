using Judge.Checkers.Standard;

namespace Judge.Checkers.Tests;

public class EveryComparisonTests
{
    private const long Huge = 100 << 20;

    private static readonly Dictionary<string, Checker> Comparisons = new()
    {
        ["tokens"] = new TokenComparison(),
        ["exact"] = new ExactComparison(),
        ["numeric"] = new NumericComparison(1e-6, 1e-6),
    };

    public static TheoryData<string> Names => [.. Comparisons.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Trailing_spaces_CRLF_final_blank_lines_and_a_byte_order_mark_change_no_result(string name)
    {
        Func<string, string>[] savings =
        [
            text => text.Replace("\n", " \t\n"),
            text => text.Replace("\n", "\r\n"),
            text => text + "\n \r\n\n",
            text => text.TrimEnd(),
            text => "\uFEFF" + text,
        ];
        const string Answer = "12 yes\n3\n";
        foreach (
            var output in new[] { Answer, "13 yes\n3\n", "12 ye\n3\n", "12 yes\n34\n", "12 yes\n", "12 yes\n3\n4\n" }
        )
        {
            var clean = Comparisons[name].Compare(output, Answer);
            Assert.Equal(output == Answer ? CheckOutcome.Accepted : CheckOutcome.Wrong, clean.Outcome);
            Assert.All(savings, save => Assert.Equal(clean, Comparisons[name].Compare(save(output), Answer)));
            Assert.All(savings, save => Assert.Equal(clean, Comparisons[name].Compare(output, save(Answer))));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Message_gives_the_line_and_both_tokens(string name)
    {
        string Message(string output, string answer = "ab\ncd\n") => Comparisons[name].Compare(output, answer).Message;
        Assert.Equal("Line 2: expected \"cd\", found \"xd\".", Message("ab\nxd\n"));
        Assert.Equal("Line 1: expected \"ab\", found \"a\".", Message("a\ncd\n"));
        Assert.Equal("Line 2: expected \"cd\", found \"c\".", Message("ab\nc\n"));
        Assert.Equal("Line 2: expected \"cd\", found \"cde\".", Message("ab\ncde\n"));
        Assert.Equal("Line 1: expected \"ab\", found \"\uFFFD[0m\uFFFD\".", Message("\e[0m\0"));
        Assert.Equal("Expected \"cd\", but the output ends.", Message("ab\n"));
        Assert.Equal("Line 4: expected nothing more, found \"0\".", Message("ab\ncd\n\n0\n"));

        var lines = string.Concat(Enumerable.Repeat("line\n", 30_000));
        Assert.Equal("Line 30001: expected \"ab\", found \"ac\".", Message(lines + "ac", lines + "ab"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Empty_output_is_right_only_for_an_empty_answer(string name)
    {
        Comparisons[name].AssertVerdict(true, "", "\n");
        Comparisons[name].AssertVerdict(false, "", "0\n");
        Comparisons[name].AssertVerdict(false, "0\n", "");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Number_that_would_wrap_to_the_answer_is_wrong(string name) =>
        Assert.All(["4294967297", "-4294967295", "18446744073709551617"], output =>
            Comparisons[name].AssertVerdict(false, output, "1")
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Token_of_100_MB_is_judged_in_little_memory_with_a_short_message(string name)
    {
        (Stream Output, Stream Answer, CheckOutcome Outcome)[] cases =
        [
            (Streams.Repeated('1', Huge), Streams.Whole("1\n"), CheckOutcome.Wrong),
            (Streams.Repeated('0', Huge, "2"), Streams.Whole("0\n"), CheckOutcome.Wrong),
            (Streams.Repeated('1', Huge, "2"), Streams.Repeated('1', Huge, "3"), CheckOutcome.Wrong),
            (Streams.Repeated('1', Huge, " \r\n"), Streams.Repeated('1', Huge), CheckOutcome.Accepted),
        ];
        foreach (var (output, answer, outcome) in cases)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var result = Comparisons[name].Check(Stream.Null, output, answer);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
            Assert.Equal(outcome, result.Outcome);
            Assert.InRange(result.Message.Length, 0, 250);
        }
    }
}
