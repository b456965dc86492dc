using System.CommandLine;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Judge.Worker.Jury;

namespace Judge.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var problemName = ProblemArgument.Create();
        var inputPath = new Argument<string>("INPUT") { Description = "A test's input. It is not validated." };
        var outputPath = new Argument<string>("OUTPUT") { Description = "The output to check." };
        var answerPath = new Option<string>("--answer")
        {
            Description = "The jury's answer. By default the reference solution makes one.",
            HelpName = "FILE",
        };
        return Invocation.Bind(
            new Command("check", "Apply a problem's checker to one output.")
            {
                problemName,
                inputPath,
                outputPath,
                answerPath,
            },
            terminal,
            async invocation =>
            {
                await invocation.OpenAsync();
                var arguments = invocation.Arguments;
                var problem = await ProblemArgument.FindAsync(invocation, arguments.GetRequiredValue(problemName));
                if (problem.Interactor is { Protocol: not Protocol.Testlib })
                {
                    throw new BadInputException(
                        "This problem's interactor gives the verdict, so there is no output to check. "
                            + "Use 'judge grade'."
                    );
                }

                var scratch = invocation.Get<ScratchSpace>();
                using ScratchFile input = Clean(arguments.GetRequiredValue(inputPath), scratch),
                    output = Clean(arguments.GetRequiredValue(outputPath), scratch);
                using var answer = arguments.GetValue(answerPath) is { } given
                    ? Clean(given, scratch)
                    : scratch.NewFile();
                if (arguments.GetValue(answerPath) is null)
                {
                    await invocation
                        .Get<JuryPrograms>()
                        .RunReferenceAsync(
                            problem,
                            input.Path,
                            answer,
                            arguments.GetRequiredValue(inputPath),
                            invocation.Cancellation
                        );
                }

                var result = await invocation
                    .Get<JuryPrograms>()
                    .CheckAsync(problem, input.Path, output.Path, answer.Path, invocation.Cancellation);
                var number =
                    result.Objective is { } value ? $", raw value {value:0.######}"
                    : result.Credit is { } credit ? $", credit {credit:0.####}"
                    : "";
                invocation.Report(
                    new
                    {
                        result.Verdict,
                        result.Objective,
                        result.Credit,
                        result.Message,
                    },
                    _ =>
                        terminal.Say(
                            $"{result.Verdict} ({result.Verdict.InWords()}){number}. {result.Message}".TrimEnd()
                        )
                );
                return Invocation.StatusOf(result.Verdict);
            }
        );
    }

    private static ScratchFile Clean(string path, ScratchSpace scratch)
    {
        using var from = UserFile.Open(path);
        var file = scratch.NewFile();
        using var to = File.Create(file.Path);
        TestData.Normalise(from, to);
        return file;
    }
}
