using System.Text.Json;

namespace Judge.Cli.Tests;

public class GradeTests(Shell shell) : IClassFixture<Shell>
{
    private const string Sum =
        "#include <stdio.h>\nint main() { int a, b; scanf(\"%d %d\", &a, &b); printf(\"%d\\n\", a + b); }";

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_partial_solution_gets_the_documented_report_and_status_1()
    {
        var result = await shell.RunAsync("grade", "coffee", Shell.Solution("coffee", "Subtask1.cs"), "--json");
        Assert.Equal(
            (1, "coffee", "csharp", "WA", "15", "100"),
            (
                result.Status,
                result.Text("problem"),
                result.Text("language"),
                result.Text("verdict"),
                result.Text("score"),
                result.Text("maxScore")
            )
        );
        Assert.Equal(JsonValueKind.Null, result.Json.GetProperty("objective").ValueKind);
        Assert.Equal(["ms", "log"], Names(result.Json.GetProperty("compile")));
        var groups = result.Json.GetProperty("groups");
        Assert.Equal(["name", "verdict", "score", "maxScore", "tests"], Names(groups[1]));
        Assert.Equal(
            ["name", "verdict", "cpuMs", "wallMs", "memoryKb", "objective", "message"],
            Names(groups[1].GetProperty("tests")[0])
        );
        Assert.Equal(
            ["samples WA", "1 AC", "2 WA", "3 WA", "4 WA"],
            groups.EnumerateArray().Select(group => $"{group.GetProperty("name")} {group.GetProperty("verdict")}")
        );
        Assert.Contains("\"SK\"", result.Out);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task All_tests_leaves_none_skipped()
    {
        var result = await shell.RunAsync(
            "grade",
            "coffee",
            shell.Folder.Write("quiet.c", "int main() {}"),
            "--all-tests",
            "--json"
        );
        Assert.Equal("WA", result.Text("verdict"));
        Assert.DoesNotContain("\"SK\"", result.Out);
    }

    [Fact]
    public async Task A_compile_error_shows_the_log()
    {
        var result = await shell.RunAsync(
            "grade",
            "peykan",
            shell.Folder.Write("broken.txt", "int main() { return missing; }"),
            "--language",
            "c"
        );
        Assert.Equal(1, result.Status);
        Assert.Contains("missing", result.Out);
        Assert.EndsWith("CE (Compile error): 0 of 100 points\n", result.Out);
    }

    [Fact]
    public async Task A_plain_folder_is_a_problem_and_its_input_with_no_answer_is_named()
    {
        foreach (
            var (name, text) in new[]
            {
                ("1.in", "1 2\r\n"),
                ("1.out", "3"),
                ("2.in", "2 2"),
                ("2.out", "4"),
                ("10.in", "2 3"),
                ("10.out", "5"),
                ("11.in", "0 0"),
            }
        )
        {
            shell.Folder.Write($"sums/{name}", text);
        }

        var result = await shell.RunAsync("grade", shell.Folder["sums"], shell.Folder.Write("sum.c", Sum), "--json");
        Assert.Equal((0, "AC", "100"), (result.Status, result.Text("verdict"), result.Text("score")));
        Assert.Equal(
            ["1", "2", "10"],
            result
                .Json.GetProperty("groups")[0]
                .GetProperty("tests")
                .EnumerateArray()
                .Select(test => test.GetProperty("name").GetString())
        );
        Assert.Contains("11: An input with no answer.", result.Error);
    }

    [Theory]
    [InlineData("peykan", "empty.c", " \n", "The source is empty")]
    [InlineData("peykan", "binary.c", "\u007FELF\u0002\u0001\u0001\0\0\0", "is a binary file")]
    [InlineData("peykan", "program.xyz", "x", "names no language")]
    [InlineData("nothing", "fine.c", "x", "There is no problem 'nothing'. The problems are: peykan, ")]
    public async Task Bad_input_gets_status_2_and_its_cause(string problem, string name, string source, string cause)
    {
        var result = await shell.RunAsync("grade", problem, shell.Folder.Write(name, source), "--json");
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error);
        Assert.Contains(cause, result.Text("error"));
    }

    [Fact]
    public async Task An_oversized_source_an_unknown_language_and_a_missing_file_are_each_named()
    {
        var source = shell.Folder.Write("long.c", new string('x', 50_001));
        Assert.Contains(
            "50,001 bytes, and the limit is 50,000",
            (await shell.RunAsync("grade", "coffee", source)).Error
        );
        Assert.Contains(
            "'cobol' is not offered",
            (await shell.RunAsync("grade", "peykan", source, "--language", "cobol")).Error
        );
        Assert.Contains(
            "there is no such file",
            (await shell.RunAsync("grade", "peykan", shell.Folder["absent.c"])).Error
        );
    }

    private static IEnumerable<string> Names(JsonElement element) =>
        element.EnumerateObject().Select(property => property.Name);
}
