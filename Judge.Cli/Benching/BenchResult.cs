using System.Text.Json.Serialization;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Worker.Benching;
using Spectre.Console;

namespace Judge.Cli.Benching;

/// <param name="Relative">From 0 to 100, against the best known raw value. A rejected output has 0.</param>
internal sealed record SeedResult(
    long Seed,
    Verdict Verdict,
    double? Objective,
    long CpuMs,
    double Relative,
    bool Remembered,
    string Message
)
{
    [JsonIgnore]
    public RunValue Value => new(Verdict == Verdict.AC, Objective);

    [JsonIgnore]
    public string Shown => Objective is { } value ? Format.Number(value) : $"{Verdict}";
}

internal sealed record ProgramResult(string Source, IReadOnlyList<SeedResult> Seeds)
{
    /// <summary>Of the accepted outputs' raw values.</summary>
    public double? Mean => Seeds.Average(seed => seed.Objective);

    public double Relative => Seeds.Average(seed => seed.Relative);

    public int Rejected => Seeds.Count(seed => seed.Verdict != Verdict.AC);
}

/// <summary>What <c>judge bench</c> reports. It is also its JSON.</summary>
internal sealed class BenchResult
{
    public BenchResult(BenchRequest request, IReadOnlyList<BenchRow> rows)
    {
        (Problem, Rows) = (request.Problem, rows);
        Programs =
        [
            .. request.Programs.Select(
                (program, index) =>
                    new ProgramResult(program.Name, [.. rows.Select(row => ResultOf(row, row.Cells[index]))])
            ),
        ];
        Comparison = Programs is [var first, var second]
            ? PairedComparison.Of(Better, first.Seeds.Zip(second.Seeds, (a, b) => (a.Value, b.Value)))
            : null;
    }

    public IReadOnlyList<ProgramResult> Programs { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PairedComparison? Comparison { get; }

    internal ProblemDefinition Problem { get; }

    internal IReadOnlyList<BenchRow> Rows { get; }

    internal Better Better => Problem.Objective?.Better ?? Better.Higher;

    internal string[] SummaryHeadings =>
        ["Program", $"Mean {Problem.Objective?.Label ?? "value"}", "Relative", "Rejected", "Mean ms", "Most ms"];

    internal IEnumerable<string[]> SummaryRows =>
        Programs.Select(program =>
            new[]
            {
                program.Source,
                program.Mean is { } mean ? Format.Number(mean) : "none",
                $"{program.Relative:0.00}",
                $"{program.Rejected}",
                $"{program.Seeds.Average(seed => seed.CpuMs):0}",
                $"{program.Seeds.Max(seed => seed.CpuMs)}",
            }
        );

    internal string[] SeedHeadings =>
        ["Seed", .. Programs.SelectMany(program => new[] { program.Source, "Relative", "ms" })];

    internal IEnumerable<string[]> SeedRows =>
        Rows.Select(
            string[] (row, index) =>
                [
                    $"{row.Seed}",
                    .. Programs
                        .Select(program => program.Seeds[index])
                        .SelectMany(run => new[] { run.Shown, $"{run.Relative:0.00}", $"{run.CpuMs}" }),
                ]
        );

    /// <summary>The sentences under the tables.</summary>
    internal IEnumerable<string> Remarks
    {
        get
        {
            yield return Problem.Objective is { } objective
                ? $"{(Better == Better.Higher ? "Higher" : "Lower")} is better. Relative is out of 100, "
                    + $"against the best {objective.Label} that any program has reached on that seed here."
                : "The problem has no raw value, so only verdicts are compared.";
            foreach (var program in Programs.Where(program => program.Rejected > 0))
            {
                var first = program.Seeds.First(seed => seed.Verdict != Verdict.AC);
                yield return $"{program.Source} is rejected on {Format.Count(program.Rejected, "seed")}, which its "
                    + $"mean leaves out. Seed {first.Seed}: {first.Verdict}. {first.Message}".TrimEnd();
            }

            if (Comparison is { } comparison)
            {
                yield return comparison.InWords(Programs[0].Source, Programs[1].Source, "seed");
            }
        }
    }

    public void Print(Terminal terminal)
    {
        terminal.Draw(TableOf(SeedHeadings, SeedRows));
        terminal.Draw(TableOf(SummaryHeadings, SummaryRows));
        Remarks.ToList().ForEach(terminal.Say);
        if (Programs.Sum(program => program.Seeds.Count(seed => seed.Remembered)) is > 0 and var remembered)
        {
            terminal.Say(
                $"{remembered} of the {Programs.Count * Rows.Count} runs were remembered. --again runs them anew."
            );
        }
    }

    private static Table TableOf(string[] headings, IEnumerable<string[]> rows)
    {
        var table = Terminal.NewTable(headings);
        table.Columns.Skip(1).ToList().ForEach(column => column.RightAligned());
        return rows.Aggregate(table, (filled, row) => filled.AddRow(row.Select(text => Terminal.Cell(text))));
    }

    private SeedResult ResultOf(BenchRow row, BenchCell cell)
    {
        var run = cell.Run;
        var share =
            run.Objective is { } own && Problem.Objective is { } objective ? objective.ShareOfBest(own, row.Best ?? own)
            : run.Verdict == Verdict.AC ? 1
            : 0;
        return new SeedResult(
            row.Seed,
            run.Verdict,
            run.Objective,
            run.CpuMs,
            100 * share,
            cell.IsRemembered,
            run.Message
        );
    }
}
