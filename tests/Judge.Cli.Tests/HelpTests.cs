using System.CommandLine;
using System.Diagnostics;
using Judge.Cli.Commands;
using Judge.Cli.Execution;

namespace Judge.Cli.Tests;

public class HelpTests(Shell shell) : IClassFixture<Shell>
{
    private readonly Command root = CommandLine.Create(new Terminal(TextReader.Null, TextWriter.Null, TextWriter.Null));

    [Fact]
    public async Task Every_commands_help_ends_with_examples_that_parse()
    {
        HashSet<string> shown = [];
        foreach (var command in WithDescendants(root))
        {
            var path = Invocation.PathOf(command);
            var examples = (await shell.RunAsync([.. path.Split(' ').Skip(1), "--help"]))
                .Out.Split("\nExamples:")[1]
                .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            Assert.True(examples.Length > 0, $"'{path}' has no example. Add one to {nameof(Examples)}.");
            foreach (var example in examples)
            {
                var parsed = root.Parse(
                    example["judge ".Length..].Split([" < ", " > "], StringSplitOptions.None)[0].Replace('\'', '"')
                );
                Assert.Empty(parsed.Errors.Select(error => $"{example}: {error.Message}"));
                Assert.StartsWith(path, Invocation.PathOf(parsed.CommandResult.Command));

                // Where a command takes any number of arguments, an unknown option is parsed as one of them and gives
                // no error.
                Assert.DoesNotContain(parsed.Tokens, token =>
                    token.Type == System.CommandLine.Parsing.TokenType.Argument && token.Value.StartsWith('-')
                );
                shown.Add(example);
            }
        }

        Assert.Equal(Examples.All.Order(), shown.Order());
    }

    [Theory]
    [InlineData("gr", "grade")]
    [InlineData("--data serve user ", "add erase export rename token")]
    [InlineData("--json user t", "token")]
    [InlineData("grade co", "coffee courses")]
    [InlineData("grade coffee ", "")]
    [InlineData("grade coffee a.py --language py", "pypy python python2")]
    [InlineData("grade --language = c pey", "peykan")]
    [InlineData("grade --all-tests pey", "peykan")]
    [InlineData("verify coffee pey", "peykan")]
    [InlineData("submit a.c --problem pey", "peykan")]
    [InlineData("run --input ", "")]
    [InlineData("serve --da", "--data --database")]
    [InlineData("completion ", "bash fish zsh")]
    public void Suggestions_fit_the_place(string typed, string words) =>
        Assert.Equal(
            words,
            string.Join(' ', Suggestions.For(root, typed.Split(' ')).Select(line => line.Split('\t')[0]).Order())
        );

    [Fact]
    public async Task Bash_completes_through_the_script()
    {
        var judge = Path.Join(AppContext.BaseDirectory, "Judge.Cli.dll");
        var script =
            (await shell.RunAsync("completion", "bash")).Out
            + """judge() { dotnet "$0" "$@"; }; COMP_WORDS=(judge user ""); COMP_CWORD=2; _judge judge; echo "${COMPREPLY[*]}" """;
        using var bash = Process.Start(
            new ProcessStartInfo("bash", ["-c", script, judge]) { RedirectStandardOutput = true }
        )!;
        Assert.Equal("add token rename export erase\n", await bash.StandardOutput.ReadToEndAsync());
    }

    private static IEnumerable<Command> WithDescendants(Command command) =>
        command.Subcommands.SelectMany(WithDescendants).Prepend(command);
}
