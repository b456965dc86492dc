using System.CommandLine;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Packages.Plain;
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
                var arguments = invocation.Arguments;
                var request = new Request(
                    arguments.GetRequiredValue(problemName),
                    arguments.GetRequiredValue(inputPath),
                    arguments.GetRequiredValue(outputPath),
                    arguments.GetValue(answerPath)
                );
                var result = TryCheckBuiltIn(invocation, request) ?? await CheckAsync(invocation, request);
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

    /// <summary>
    /// Checks against a given answer on a built-in problem that nobody has edited. That runs no program, so it skips
    /// the search for toolchains and the start of EF Core, which are most of a command's time.
    /// </summary>
    /// <returns>Null for any other request.</returns>
    private static TestResult? TryCheckBuiltIn(Invocation invocation, Request request)
    {
        if (request.Answer is null || ProblemArgument.QuickLookAt(invocation, request.Problem) is not { } entry)
        {
            return null;
        }

        using var scratch = new ScratchSpace(new DataFolder(invocation.DataRoot));
        using ScratchFile input = scratch.NewFile(),
            output = scratch.NewFile(),
            answer = scratch.NewFile();
        Copy(invocation, request, input, output, answer);
        return OutputCheck.Check(entry.Outline, test: "", input.Path, output.Path, answer.Path);
    }

    private static async Task<TestResult> CheckAsync(Invocation invocation, Request request)
    {
        await invocation.OpenAsync();
        var problem = await ProblemArgument.FindAsync(invocation, request.Problem);
        if (problem.Interactor is { Protocol: not Protocol.Testlib })
        {
            throw new BadInputException(
                "This problem's interactor gives the verdict, so there is no output to check. Use 'judge grade'."
            );
        }

        var (scratch, jury) = (invocation.Get<ScratchSpace>(), invocation.Get<JuryPrograms>());
        using ScratchFile input = scratch.NewFile(),
            output = scratch.NewFile(),
            answer = scratch.NewFile();
        Copy(invocation, request, input, output, answer);
        if (request.Answer is null)
        {
            await jury.RunReferenceAsync(problem, input.Path, answer, request.Input, invocation.Cancellation);
        }

        return await jury.CheckAsync(problem, input.Path, output.Path, answer.Path, invocation.Cancellation);
    }

    /// <summary>Copies the files in one step, so that they are all read in the same code page.</summary>
    private static void Copy(
        Invocation invocation,
        Request request,
        ScratchFile input,
        ScratchFile output,
        ScratchFile answer
    )
    {
        List<(string, string)> files = [(request.Input, input.Path), (request.Output, output.Path)];
        if (LooseTestFiles.Copy(request.Answer is null ? files : [.. files, (request.Answer, answer.Path)]) is { } note)
        {
            invocation.Terminal.Note(note);
        }
    }

    private sealed record Request(string Problem, string Input, string Output, string? Answer);
}
