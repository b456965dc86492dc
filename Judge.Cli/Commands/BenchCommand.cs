using System.CommandLine;
using Judge.App.Submissions;
using Judge.Cli.Arguments;
using Judge.Cli.Benching;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.Benching;

namespace Judge.Cli.Commands;

internal static class BenchCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = ProblemArgument.Create();
        var paths = new Argument<string[]>("SOURCE")
        {
            Description = "The programs' source files.",
            Arity = ArgumentArity.OneOrMore,
        };
        var (seedsOption, sources) = (new SeedsOption("1-50"), new SourceArguments());
        var reportOption = new Option<string>("--report")
        {
            Description = "Also write a page with plots and pictures, which needs no server.",
            HelpName = "FILE.html",
        };
        var cores = Environment.ProcessorCount;
        var jobs = NumberOption.Create("--jobs", "N", "How many programs run at once.", 1, cores, cores);
        var again = new Option<bool>("--again") { Description = "Run even what an earlier command has run." };
        return Invocation.Bind(
            new Command("bench", "Run programs on many public inputs, and compare them.")
            {
                name,
                paths,
                seedsOption.Option,
                reportOption,
                jobs,
                again,
                sources.Language,
            },
            terminal,
            async invocation =>
            {
                var arguments = invocation.Arguments;
                var (seeds, files, report) = (
                    seedsOption.Read(invocation),
                    arguments.GetRequiredValue(paths),
                    arguments.GetValue(reportOption)
                );
                if (files.Length > Bounds.BenchPrograms)
                {
                    throw new BadInputException($"Give at most {Bounds.BenchPrograms} programs at a time.");
                }

                if (report is not null)
                {
                    OutputFile.Require(report, "--report", ".html", ".htm");
                }

                var problem = await ProblemArgument.OpenAsync(invocation, arguments.GetRequiredValue(name));
                if (!SearchRules.IsInputAlone(problem))
                {
                    throw new BadInputException(
                        "This problem's tests differ in more than their input, so no others can be made."
                    );
                }

                List<BenchProgram> programs = [];
                foreach (var path in files)
                {
                    var (language, text) = await sources.ReadAsync(invocation, path, problem.Limits.Source);
                    SubmissionIntake.RequirePermitted(problem with { OutputOnly = false }, language.Id);
                    programs.Add(new BenchProgram(path, language, text));
                }

                var progress = new ProgressNote(terminal);
                var request = new BenchRequest(problem, programs, seeds, arguments.GetValue(jobs))
                {
                    RunsAgain = arguments.GetValue(again),
                    OnProgress = done => progress.Say($"{done} of {seeds.Count * programs.Count} runs are done…"),
                };
                var result = new BenchResult(
                    request,
                    await invocation.Get<Bench>().RunAsync(request, invocation.Cancellation)
                );
                invocation.Report(result, _ => result.Print(terminal));
                if (report is not null)
                {
                    var page = await new BenchReport(invocation, result).ToHtmlAsync();
                    OutputFile.Write(report, () => File.WriteAllText(report, page));
                    terminal.Note($"Wrote {report}.");
                }

                invocation.Get<BenchStore>().Trim(Bounds.BenchFiles);
                return result
                    .Programs.SelectMany(program => program.Seeds)
                    .Max(run => Invocation.StatusOf(run.Verdict));
            }
        );
    }
}
