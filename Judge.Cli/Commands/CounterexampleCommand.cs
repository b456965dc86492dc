using System.CommandLine;
using Judge.App.Submissions;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Worker.Counterexamples;

namespace Judge.Cli.Commands;

internal static class CounterexampleCommand
{
    private const int LongestShown = 2000;

    public static Command Create(Terminal terminal)
    {
        var problemName = ProblemArgument.Create();
        var source = new SourceArguments();
        var seconds = NumberOption.Create(
            "--seconds",
            "N",
            "How long to search, after compiling.",
            0.1,
            3600,
            CounterexampleFinder.DefaultBudget.TotalSeconds
        );
        var command = new Command("counterexample", "Search for a small input that a program fails.")
        {
            problemName,
            source.File,
            source.Language,
            seconds,
        };
        return Invocation.Bind(command, terminal, async invocation =>
        {
            await invocation.OpenAsync();
            var problem = await ProblemArgument.FindAsync(
                invocation,
                invocation.Arguments.GetRequiredValue(problemName)
            );
            if (SearchRules.Obstacle(problem) is { } obstacle)
            {
                throw new BadInputException($"{obstacle} docs/counterexamples.md says what the search needs.");
            }

            var (language, text) = await source.ReadAsync(invocation, problem.Limits.Source);
            SubmissionIntake.RequirePermitted(problem, language.Id);
            var result = await invocation
                .Get<CounterexampleFinder>()
                .SearchAsync(
                    problem,
                    language.Id,
                    text,
                    TimeSpan.FromSeconds(invocation.Arguments.GetValue(seconds)),
                    invocation.Cancellation
                );
            if (result.Unavailable)
            {
                throw new JudgeFaultException($"{result.Message} {result.Fault}".TrimEnd());
            }

            if (result.Fault is { } fault)
            {
                terminal.Note($"An input was passed over. {fault}");
            }

            var find = result.Found ? result : null;
            invocation.Report(
                new
                {
                    result.Found,
                    find?.Input,
                    find?.Expected,
                    find?.Output,
                    result.Verdict,
                    result.Message,
                    result.Tried,
                    find?.Stderr,
                    Ms = (long)result.Time.TotalMilliseconds,
                },
                _ => Print(terminal, result, problem)
            );
            return result.Verdict is null ? ExitStatus.Success : ExitStatus.Failed;
        });
    }

    private static void Print(Terminal terminal, SearchResult result, ProblemDefinition problem)
    {
        if (result.Found)
        {
            var (own, right) = problem.Interactor is null
                ? ("Output", "A right answer")
                : ("Conversation", "A right conversation");
            terminal.Say($"Input:\n{result.Input.TrimEnd('\n')}\n");
            Show(own, result.Output == "" ? "(nothing)" : result.Output);
            Show(right, result.Expected);
            Show("Standard error", result.Stderr);
        }

        terminal.Say(
            result.Verdict is { } verdict
                ? $"{verdict} ({verdict.InWords()}). {result.Message}".TrimEnd()
                : result.Message
        );

        void Show(string title, string text)
        {
            if (text != "")
            {
                terminal.Say(
                    $"{title}:\n{(text.Length > LongestShown ? text.Head(LongestShown) + "…" : text.TrimEnd('\n'))}\n"
                );
            }
        }
    }
}
