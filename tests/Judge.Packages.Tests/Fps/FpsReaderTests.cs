using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Fps;
using Judge.Packages.Reading;
using Judge.Packages.Sets;
using static Judge.Packages.Tests.Fps.FpsSamples;

namespace Judge.Packages.Tests.Fps;

public sealed class FpsReaderTests : IDisposable
{
    private readonly PackageFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Fact]
    public void An_item_brings_its_limits_tests_statement_picture_and_solutions()
    {
        var import = Read(Twice);
        var problem = import.Problem;
        Assert.Empty(DefinitionRules.Errors(problem));
        Assert.Equal(("Twice & more", "Week 1"), (problem.Title, problem.Origin));
        Assert.Equal((1.5, ByteSize.FromMegabytes(64)), (problem.Limits.Time.TotalSeconds, problem.Limits.Memory));
        Assert.Equal(
            [("sample", true, "1\n", "2\n"), ("9", false, "9\n", "18\n"), ("10", false, "10\n", "20\n")],
            problem.Tests.Select(test =>
                (test.Name, test.IsSample, fixture.Text(test.Input), fixture.Text(test.Answer))
            )
        );

        // HUSTOJ counts the sample like any other test, and a difference in spacing is no pass there.
        Assert.Equal((GroupRule.Share, 3), (problem.Groups[0].Rule, problem.Groups[0].Tests.Count));
        Assert.Equal(CheckerKind.Exact, problem.Checker.Kind);
        var markdown = problem.Statements[0].Markdown;
        Assert.Contains("Print **twice** the number.![Picture](picture-1.gif)", markdown);
        Assert.Contains("## Input\n\nOne line.<br>One number.\n\n## Output\n\nThe number $2n$.", markdown);
        Assert.Equal("GIF89a", fixture.Text(Assert.Single(problem.Attachments).Blob));
        Assert.Equal("python", Assert.Single(problem.JurySolutions).Language);
        Assert.Contains("written in 'Cobol'", import.Report());
        Assert.Contains("Left out <url>", import.Report());
    }

    [Theory]
    [InlineData("<title>Bad</title><test_input>1 < 2</test_input>", "holds a '<' outside CDATA")]
    [InlineData("<title>Bad</title><description>No end", "<description> is not closed")]
    [InlineData("<title>Bad</title><test_input><![CDATA[1</test_input><hint><![CDATA[]]></hint>", "<test_input>")]
    [InlineData("<title>Bad</title><test_input>&secret;</test_input>", "entity &secret;")]
    [InlineData("<title>Bad</title><img><src>a", "<src> is not closed")]
    [InlineData("<title>Bad</title><sample_input>1</sample_input><remote_oj>bas</remote_oj>", "remote judge 'bas'")]
    [InlineData("<title>Bad</title><description>Empty.</description>", "no test and no sample")]
    [InlineData("<time_limit unit='h'>1</time_limit>", "'1 h'")]
    [InlineData("<spj language='Text'>text judge</spj>", "a quiz")]
    [InlineData("<solution language='SQL(sqlite3)'>select 1</solution>", "in SQL")]
    [InlineData("<tpj language='C++'>#include \"testlib.h\"</tpj>", "judge testlib FILE")]
    public void A_bad_item_is_refused_by_its_cause_and_spoils_no_other(string bad, string cause)
    {
        using var set = Open(Encoding.UTF8.GetBytes(File(Twice, bad, Twice)));
        Assert.Equal(3, set.Members.Count);
        Assert.Equal(("1-twice-more", "3-twice-more"), (set.Members[0].Slug, set.Members[2].Slug));
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(set.Members[1])).Message);
        Assert.Equal(Read(set.Members[0]).Problem.ToJson(), Read(set.Members[2]).Problem.ToJson());
    }

    [Theory]
    [InlineData("</fps>\n", "cut short")]
    [InlineData("</item>\n</fps>\n", "ends inside")]
    public void A_file_that_is_cut_short_says_so_and_keeps_its_whole_items(string lost, string cause)
    {
        using var set = Open(Encoding.UTF8.GetBytes(File(Twice, Twice)[..^lost.Length]));
        Assert.Equal(3, Read(set.Members[0]).Problem.Tests.Count);
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(set.Members[^1])).Message);
    }

    [Fact]
    public void Test_data_keeps_its_bytes_wherever_the_buffer_ends()
    {
        var random = new Random(1);
        string[] pieces = ["]", "]]", "]]>", "<", "&", "\u0001", "\u001b", "</item>", "é", " ", "\n", new('x', 3000)];
        List<string> inputs =
        [
            .. Enumerable.Range(0, 40).Select(_ => string.Concat(random.GetItems(pieces, 150)) + "\n"),
        ];
        var item = string.Concat(
            inputs.Select(
                (input, index) =>
                    $"<test_input>{(index % 2 == 0 ? InSection(input) : Escaped(input))}</test_input><test_output/>"
            )
        );
        Assert.Equal(inputs, Read(item).Problem.Tests.Select(test => fixture.Text(test.Input)));

        static string InSection(string text) => $"<![CDATA[{text.Replace("]]>", "]]]]><![CDATA[>")}]]>";
        static string Escaped(string text) =>
            text.Replace("&", "&amp;").Replace("<", "&lt;").Replace("é", "&#xE9;").Replace("\u0001", "&#1;");
    }

    [Theory]
    [InlineData("gb2312", "gb2312")]
    [InlineData("utf-16", "utf-16")]
    [InlineData("UTF-8", "gb2312")]
    public void A_file_in_another_encoding_is_legible(string declared, string real)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(real) ?? Encoding.GetEncoding(real);
        var text = File(Twice.Replace("Twice & more", "两数之和").Replace("One number.", "一个整数"))
            .Replace("UTF-8", declared);
        using var set = Open([.. encoding.Preamble, .. encoding.GetBytes(text)]);
        var problem = Read(set.Members[0]).Problem;
        Assert.Equal(("两数之和", "zh"), (problem.Title, problem.Statements[0].Language));
        Assert.Contains("## 输入\n\nOne line.<br>一个整数", problem.Statements[0].Markdown);
    }

    [Theory]
    [InlineData("<fps>", true)]
    [InlineData("\uFEFF<?xml version='1.0'?> <!-- a > b --> <fps version='1.2'>", true)]
    [InlineData("<!DOCTYPE fps [<!ENTITY a 'b'>]><fps>", true)]
    [InlineData("<?xml version='1.0'?><problem><fps>60</fps></problem>", false)]
    [InlineData("<fpsx>", false)]
    public void A_file_is_known_by_its_first_element(string head, bool isFps) =>
        Assert.Equal(isFps, FpsFile.Starts(Encoding.UTF8.GetBytes(head)));

    [Fact]
    public void Marks_in_names_give_points_and_subtasks()
    {
        var problem = Read(
            string.Concat(
                "1[30] 2.a[60] 2.b[100] 3"
                    .Split(' ')
                    .Select(name =>
                        $"<test_input name='{name}'>1</test_input><test_output name='{name}'>2</test_output>"
                    )
            )
        ).Problem;
        Assert.Equal(
            [(20.0, GroupRule.Share, 2), (80.0, GroupRule.AllOrNothing, 2)],
            problem.Groups.Select(group => (group.Points, group.Rule, group.Tests.Count))
        );
        Assert.Equal([30, 60, 100, 10], problem.Tests.Select(test => test.Points));
    }

    [Fact]
    public void A_test_with_no_answer_and_a_sample_with_no_input_are_not_judged_and_are_reported()
    {
        var import = Read(Twice.Replace("<sample_input>1</sample_input>", "") + "<test_input>5</test_input>");
        Assert.Equal(["9", "10"], import.Problem.Tests.Select(test => test.Name));
        Assert.Contains("## Sample output\n\n```\n2\n```", import.Problem.Statements[0].Markdown);
        Assert.Contains("not judged, since it has no input", import.Report());
        Assert.Contains("Left out test test2 (test_input-3.txt): An input with no answer.", import.Report());
    }

    [Theory]
    [InlineData("int main() {}", Protocol.ExitCode, "input.txt answer.txt output.txt")]
    [InlineData("registerTestlibCmd ouf.init(argv[2], _output);", Protocol.Testlib, "")]
    [InlineData("registerTestlibCmd ouf.init(argv[3], _output);", Protocol.ExitCode, "input.txt answer.txt output.txt")]
    public void A_special_judge_gets_the_files_in_the_order_that_it_reads(
        string source,
        Protocol protocol,
        string arguments
    )
    {
        var checker = Read($"{Twice}<spj language='C++'>{source}</spj>").Problem.Checker;
        Assert.Equal((protocol, arguments), (checker.Protocol, string.Join(' ', checker.Arguments)));
    }

    [Fact]
    public void Code_around_a_submission_is_linked_and_is_taken_off_the_solutions()
    {
        var import = Read(
            Twice
                + "<prepend language='C'>#define N 2</prepend><append language='C'>int main() { f(); }</append>"
                + "<template language='C'>void f() { }</template>"
                + "<solution language='C'>#define N 2\nvoid f() { g(); }\nint main() { f(); }</solution>"
                + "<solution language='C'>int main() { }</solution>"
        );
        var linked = Assert.Single(import.Problem.Linked);
        Assert.Equal([linked.Prefix, linked.Suffix], linked.Files.Select(file => file.Name));
        Assert.True(import.Problem.Permits("python"));
        Assert.Equal("void f() { g(); }", import.Problem.JurySolutions[^1].Source.Trim());
        Assert.Contains("## Template (C)\n\n```\nvoid f() { }", import.Problem.Statements[0].Markdown);
        Assert.Contains("Left out solution-4.c: It lacks the code", import.Report());
    }

    private ProblemSet Open(byte[] xml)
    {
        System.IO.File.WriteAllBytes(fixture.Folder["set.xml"], xml);
        return ProblemSet.Open(fixture.Folder["set.xml"], fixture.Folder.Path);
    }

    private Import Read(SetMember member) => member.Read(fixture.Blobs, fixture.Languages);

    private Import Read(string item)
    {
        using var set = Open(Encoding.UTF8.GetBytes(File(item)));
        return Read(Assert.Single(set.Members));
    }
}
