using System.CommandLine;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Seeds;
using Judge.Core.Text;
using Judge.Data.Storage;
using Judge.Packages.Plain;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Worker.Seeds;

namespace Judge.Cli.Commands;

internal static class DrawCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = ProblemArgument.Create();
        var inputPath = new Argument<string>("INPUT") { Description = "A valid input." };
        var outputPath = new Argument<string>("OUTPUT") { Description = "The output to draw." };
        var pictureOption = new Option<string>("--out")
        {
            Description = "The picture to write.",
            HelpName = "FILE.svg",
            Required = true,
        };
        var caseOption = NumberOption.Create(
            "--case",
            "N",
            "The case of the file to draw. With 0, the painter chooses.",
            0,
            int.MaxValue,
            0
        );
        return Invocation.Bind(
            new Command("draw", "Draw an output as a picture.")
            {
                name,
                inputPath,
                outputPath,
                pictureOption,
                caseOption,
            },
            terminal,
            async invocation =>
            {
                var (arguments, stop) = (invocation.Arguments, invocation.Cancellation);
                var (path, wanted) = (arguments.GetRequiredValue(pictureOption), arguments.GetValue(caseOption));
                OutputFile.Require(path, "--out", ".svg");
                var problem = await ProblemArgument.OpenAsync(invocation, arguments.GetRequiredValue(name));
                if (!problem.ChecksOutputAlone())
                {
                    throw new BadInputException(
                        "This problem checks a program while it runs, so there is no output to draw."
                    );
                }

                if (problem.Painter is null && BuiltInProblem.Find(problem.BuiltIn ?? "") is not { HasPicture: true })
                {
                    throw new BadInputException(
                        "This problem has no painter. 'judge check' scores an output without one."
                    );
                }

                var scratch = invocation.Get<ScratchSpace>();
                using ScratchFile input = scratch.NewFile(),
                    output = scratch.NewFile();
                if (
                    LooseTestFiles.Copy(
                        (arguments.GetRequiredValue(inputPath), input.Path),
                        (arguments.GetRequiredValue(outputPath), output.Path)
                    ) is
                    { } note
                )
                {
                    terminal.Note(note);
                }

                await using var judge = invocation.Get<SeedJudges>().Open(problem);
                if (await judge.ErrorOfTypedAsync(input.Path, stop) is { } error)
                {
                    throw new BadInputException(
                        $"{arguments.GetRequiredValue(inputPath)} is not a valid input. {error}"
                    );
                }

                var result = await judge.CheckAsync(input.Path, output.Path, stop);
                var drawing =
                    result.Verdict == Verdict.JE
                        ? throw new JudgeFaultException(result.Message)
                        : await judge.DrawAsync(
                            input.Path,
                            output.Path,
                            result,
                            new PictureRequest(wanted > 0 ? wanted : null, HasDetails: true),
                            stop
                        );
                var svg = drawing.Svg ?? throw new JudgeFaultException($"The painter failed. {drawing.Fault}");
                var cases = SafeSvg.Of(svg).Cases?.Count ?? 1;
                if (wanted > cases)
                {
                    throw new BadInputException(
                        $"There is no case {wanted}. The painter draws {Format.Count(cases, "case")} of this input."
                    );
                }

                OutputFile.Write(path, () => File.WriteAllText(path, svg));
                invocation.Report(
                    new
                    {
                        Path = path,
                        result.Verdict,
                        result.Objective,
                        result.Message,
                        Cases = cases,
                    },
                    _ =>
                        terminal.Say(
                            $"Wrote {path}. {result.Verdict} ({result.Verdict.InWords()}). {result.Message}".TrimEnd()
                        )
                );
                return Invocation.StatusOf(result.Verdict);
            }
        );
    }
}
