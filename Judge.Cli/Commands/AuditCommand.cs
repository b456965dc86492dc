using System.CommandLine;
using Judge.Cli.Arguments;
using Judge.Cli.Auditing;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Files;
using Judge.Worker.Auditing;

namespace Judge.Cli.Commands;

internal static class AuditCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = ProblemArgument.Create();
        var seconds = NumberOption.Create(
            "--seconds",
            "N",
            "How long it may work.",
            1,
            Bounds.AuditSeconds,
            AuditReport.DefaultSeconds
        );
        var fix = new Option<bool>("--fix")
        {
            Description = "Add the tests that it finds to the problem's draft, or to its folder.",
        };
        var others = new Option<string[]>("--solution")
        {
            Description = "Also use this right solution. It may be repeated.",
            HelpName = "FILE",
        };
        return Invocation.Bind(
            new Command("audit", "Look for faults in a problem's tests, checker, solutions, validator and limits.")
            {
                name,
                seconds,
                fix,
                others,
            },
            terminal,
            async invocation =>
            {
                await invocation.OpenAsync();
                var arguments = invocation.Arguments;
                List<JurySolution> extra =
                [
                    .. (arguments.GetValue(others) ?? []).Select(path => ReadSolution(invocation, path)),
                ];
                var target = await AuditTarget.OpenAsync(
                    invocation,
                    arguments.GetRequiredValue(name),
                    arguments.GetValue(fix)
                );
                var (report, named) = (new AuditReport { Seconds = arguments.GetValue(seconds) }, "");
                var request = new AuditRequest(
                    target.Problem with
                    {
                        JurySolutions = [.. target.Problem.JurySolutions, .. extra],
                    }
                )
                {
                    Submissions = target.Submissions,
                    OnProgress = () =>
                    {
                        if (named != report.Doing)
                        {
                            terminal.Note($"{named = report.Doing}…");
                        }
                    },
                };
                await invocation.Get<Auditor>().RunAsync(request, report, invocation.Cancellation);
                var result = new AuditResult(report, target.Problem);
                try
                {
                    result.Fixed =
                        arguments.GetValue(fix) && report.Fix.Count > 0 ? await target.FixAsync(report.Fix) : null;
                }
                catch (BadInputException error)
                {
                    // The findings took long to get, so they are shown in any case.
                    report.Notes.Add($"No test was added. {error.Message}");
                }

                invocation.Report(result, _ => result.Print(terminal));
                return result.Passed ? ExitStatus.Success : ExitStatus.Failed;
            }
        );
    }

    private static JurySolution ReadSolution(Invocation invocation, string path) =>
        new(
            path,
            invocation.Get<OfferedLanguages>().ForFile(path)?.Id
                ?? throw new BadInputException($"The name {path} does not tell a language that is installed here."),
            SourceCode.FromText(UserFile.ReadText(path), SourceCode.DefaultLimit),
            new Expectation(Verdict.AC)
        );
}
