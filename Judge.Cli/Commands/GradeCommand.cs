using System.CommandLine;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Judge.Packages.Plain;
using Judge.Worker.Evaluation;
using Spectre.Console;

namespace Judge.Cli.Commands;

internal static class GradeCommand
{
    public static Command Create(Terminal terminal)
    {
        var problemName = ProblemArgument.Create();
        var source = new SourceArguments();
        var allTests = new Option<bool>("--all-tests")
        {
            Description = "Run even the tests that can no longer change the score.",
        };
        return Invocation.Bind(
            new Command("grade", "Judge one file, with no server running.")
            {
                problemName,
                source.File,
                source.Language,
                allTests,
            },
            terminal,
            async invocation =>
            {
                await invocation.OpenAsync();
                var name = invocation.Arguments.GetRequiredValue(problemName);
                var problem = await ProblemArgument.FindAsync(invocation, name);
                using var staged = new StagedBlobs(invocation.Get<ScratchSpace>(), invocation.Get<BlobStore>());
                var (language, text) = await ReadAsync(invocation, source, problem, staged);
                var judging = new Judging();
                var request = new EvaluationRequest(problem, language, text)
                {
                    AllTests = invocation.Arguments.GetValue(allTests),
                    Blobs = staged,
                    UsesIdleWorkers = true,
                };
                await invocation.Get<Evaluator>().EvaluateAsync(request, judging, invocation.Cancellation);
                var report = GradeReport.Of(
                    name,
                    language,
                    problem,
                    judging,
                    new RelativePoints(problem, judging.Objective),
                    Disclosure.Jury
                );
                invocation.Report(report, _ => Print(terminal, report));
                return Invocation.StatusOf(report.Verdict);
            }
        );
    }

    public static Color ColorOf(Verdict? verdict) =>
        verdict switch
        {
            Verdict.AC => Color.Green,
            Verdict.PC => Color.Yellow,
            Verdict.SK or null => Color.Grey,
            _ => Color.Red,
        };

    /// <summary>
    /// For an output-only problem, a zip, a folder or a file of outputs. A program is run even there, as a jury
    /// solution is.
    /// </summary>
    private static async Task<(string Language, string Text)> ReadAsync(
        Invocation invocation,
        SourceArguments source,
        ProblemDefinition problem,
        BlobStore blobs
    )
    {
        var path = invocation.Arguments.GetRequiredValue(source.File);
        if (
            problem.OutputOnly
            && invocation.Arguments.GetValue(source.Language) is null
            && invocation.Get<OfferedLanguages>().ForFile(path) is null
        )
        {
            using var package = File.Exists(path)
                ? Package.OfUpload([(Path.GetFileName(path), path)])
                : Package.Open(path);
            var outputs = OutputFiles.Read(package, problem, blobs, invocation.Get<KnownLanguages>());
            return (SubmittedOutputs.Language, outputs.ToText());
        }

        var (language, text) = await source.ReadAsync(invocation, problem.Limits.Source);
        SubmissionIntake.RequireTaken(problem with { OutputOnly = false }, language.Id);
        return (language.Id, text);
    }

    public static void Print(Terminal terminal, GradeReport report, bool withTests = true)
    {
        foreach (var text in report.Warnings.Prepend(report.Compile?.Log ?? "").Where(text => text.Length > 0))
        {
            terminal.Say(text.TrimEnd());
        }

        if (report.Verdict != Verdict.CE)
        {
            // A test may be in several groups, and is listed once.
            var tests = Terminal.NewTable("Test", "Verdict", "Time", "Memory", "");
            foreach (
                var test in report
                    .Groups.SelectMany(group => group.Tests)
                    .Where(test => test.Verdict != Verdict.SK)
                    .DistinctBy(test => test.Name)
            )
            {
                tests.AddRow(
                    Terminal.Cell(test.Name),
                    Terminal.Cell($"{test.Verdict}", ColorOf(test.Verdict)),
                    Terminal.Cell($"{test.CpuMs} ms"),
                    Terminal.Cell($"{ByteSize.FromKilobytes(test.MemoryKb ?? 0)}"),
                    Terminal.Cell(test.Message)
                );
            }

            var groups = Terminal.NewTable("Group", "Verdict", "Points");
            foreach (var group in report.Groups)
            {
                groups.AddRow(
                    Terminal.Cell(group.Name),
                    Terminal.Cell($"{group.Verdict}", ColorOf(group.Verdict)),
                    Terminal.Cell($"{group.Score:0.##} / {group.MaxScore:0.##}")
                );
            }

            terminal.Draw(withTests ? new Rows(tests, groups) : groups);
        }

        var rawValue = report.Objective is { } objective ? $", raw value {objective:0.####}" : "";
        terminal.Say(
            $"{report.Verdict} ({report.Verdict?.InWords()}): "
                + $"{report.Score:0.##} of {report.MaxScore:0.##} points{rawValue}"
        );
    }
}
