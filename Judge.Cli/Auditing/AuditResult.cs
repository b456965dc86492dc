using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Spectre.Console;

namespace Judge.Cli.Auditing;

/// <summary>What <c>judge audit</c> reports. Its properties are the keys of the JSON.</summary>
internal sealed class AuditResult(AuditReport report, ProblemDefinition problem)
{
    private const int MostOfOneKind = 5,
        MostLines = 12,
        LongestLine = 150;

    public bool Passed => Findings.TrueForAll(finding => finding.Severity != Severity.Error);

    public List<Finding> Findings { get; } = report.FindingsFor(problem);

    public List<string> Notes => report.Notes;

    public SlipCounts Slips => report.Slips;

    public int Inputs => report.Inputs;

    public List<string> Tests => report.Tests;

    public List<SolutionTimes> Solutions => report.Solutions;

    public TimeProposal? TimeLimit => report.TimeLimit;

    public List<GroupRange> Ranges => report.Ranges;

    public List<FoundTest> Found => report.Fix;

    /// <summary>Where the found tests were added, in a sentence.</summary>
    public string? Fixed { get; set; }

    public void Print(Terminal terminal)
    {
        PrintTables(terminal);
        foreach (var alike in Findings.GroupBy(finding => (finding.Severity, finding.Kind)))
        {
            foreach (var finding in alike.Take(MostOfOneKind))
            {
                terminal.Say(
                    $"\n{(finding.Severity == Severity.Error ? "error" : "warning")} [{finding.Kind}] {finding.Subject}: {finding.Message}"
                );
                PrintText(terminal, "input", finding.Input);
                PrintText(terminal, "output", finding.Output);
                PrintText(terminal, "a right output", finding.Answer);
            }

            if (alike.Count() > MostOfOneKind)
            {
                terminal.Say(
                    $"\nThere are {alike.Count() - MostOfOneKind} more of the kind {alike.Key.Kind}. --json lists them all."
                );
            }
        }

        terminal.Say("");
        string?[] lines =
        [
            .. Notes,
            Findings.Exists(finding => finding.Question is not null)
                ? "Answer the questions about the checker on the Audit tab, or with files in a problem folder's checker-tests/."
                : null,
            TimeLimit?.ToString(),
            Slips.Tried > 0 ? $"{Slips}" : null,
            Fixed
                ?? (
                    Found.Count > 0
                        ? $"{Format.Count(Found.Count, "test")} would catch the wrong programs. --fix adds them."
                        : null
                ),
            $"The audit found {Format.Count(Findings.Count(one => one.Severity == Severity.Error), "error")} and "
                + $"{Format.Count(Findings.Count(one => one.Severity == Severity.Warning), "warning")} in {report.SecondsSpent:0} s.",
        ];
        lines.OfType<string>().ToList().ForEach(terminal.Say);
    }

    private static void PrintText(Terminal terminal, string title, string? text)
    {
        if (text is not null)
        {
            var lines = text.TrimEnd('\n').Split('\n');
            var shown = lines
                .Take(MostLines)
                .Select(line => line.Length > LongestLine ? line.Head(LongestLine) + "…" : line);
            terminal.Say(
                $"  {title}:{(text == "" ? " empty" : string.Concat(shown.Select(line => $"\n    {line}")))}{(lines.Length > MostLines ? "\n    …" : "")}"
            );
        }
    }

    private void PrintTables(Terminal terminal)
    {
        if (Solutions.Count > 0)
        {
            var table = Terminal.NewTable("Solution", "Declared", "Tests passed", "First failure", "Longest run");
            foreach (var row in Solutions)
            {
                var runs = Tests.Zip(row.Runs).Where(run => run.Second is not null).ToList();
                var (failure, longest) = (
                    runs.Find(run => run.Second!.Verdict != Verdict.AC),
                    runs.Count == 0 ? default : runs.MaxBy(run => run.Second!.Ms)
                );
                table.AddRow([
                    Terminal.Cell(row.Name),
                    Terminal.Cell(row.Expected),
                    Terminal.Cell($"{runs.Count(run => run.Second!.Verdict == Verdict.AC)} of {runs.Count}"),
                    Terminal.Cell(failure.Second is null ? "" : $"{failure.Second.Verdict} on {failure.First}"),
                    Terminal.Cell(
                        longest.Second is null
                            ? ""
                            : $"{(longest.Second.IsCutOff ? ">" : "")}{longest.Second.Ms:0} ms on {longest.First}"
                    ),
                ]);
            }

            terminal.Draw(table);
        }

        if (Ranges.Count > 0)
        {
            var table = Terminal.NewTable("Group", "Variable", "In the tests", "Allowed");
            Ranges.ForEach(range =>
                table.AddRow([
                    Terminal.Cell(range.Group),
                    Terminal.Cell(range.Variable),
                    Terminal.Cell($"{range.Least} to {range.Greatest}"),
                    Terminal.Cell($"{range.Min} to {range.Max}"),
                ])
            );
            terminal.Draw(table);
        }
    }
}
