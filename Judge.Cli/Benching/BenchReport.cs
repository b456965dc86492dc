using System.Xml.Linq;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Scoring;
using Judge.Core.Text;
using Judge.Problems.Kit;
using Judge.Worker.Benching;
using Judge.Worker.Seeds;

namespace Judge.Cli.Benching;

/// <summary>
/// A bench's result as one page with no script and no other file. It is built as XML, so every text stays text.
/// </summary>
internal sealed class BenchReport(Invocation invocation, BenchResult result)
{
    /// <summary>The style sheet has this many colours for programs.</summary>
    public const int Colours = 6;

    private const int MostParameters = 8,
        PicturedSeeds = 4;

    private const string Style = """
        :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
        body { max-width: 90rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere }
        .scroll { overflow-x: auto }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
        th, td { padding: .25rem .75rem; text-align: right; border-bottom: 1px solid #8884 }
        th:first-child, td:first-child { text-align: left }
        .grid { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)) }
        figure { margin: 0; max-width: 45rem }
        svg { width: 100%; height: auto }
        .plots text { font-size: 12px; fill: currentColor }
        .plots line { stroke: #8884 }
        .plots circle { fill: currentColor; fill-opacity: .75 }
        .key { margin-right: 1rem }
        .series-0 { color: #3b82f6 } .series-1 { color: #d97706 } .series-2 { color: #16a34a }
        .series-3 { color: #db2777 } .series-4 { color: #8b5cf6 } .series-5 { color: #0891b2 }
        """;

    public async Task<string> ToHtmlAsync()
    {
        var title =
            $"{result.Problem.Title}: {Format.Count(result.Programs.Count, "program")} "
            + $"on {Format.Count(result.Rows.Count, "seed")}";
        var page = new XElement(
            "html",
            new XAttribute("lang", "en"),
            new XElement(
                "head",
                new XElement("meta", new XAttribute("charset", "utf-8")),
                new XElement(
                    "meta",
                    new XAttribute("name", "viewport"),
                    new XAttribute("content", "width=device-width")
                ),
                new XElement("title", Text(title)),
                new XElement("style", Style)
            ),
            new XElement(
                "body",
                new XElement("h1", Text(title)),
                TableOf(result.SummaryHeadings, result.SummaryRows),
                result.Remarks.Select(remark => new XElement("p", Text(remark))),
                await PlotsAsync(),
                await PicturesAsync(),
                new XElement("h2", "Every seed"),
                TableOf(result.SeedHeadings, result.SeedRows)
            )
        );
        return $"<!doctype html>\n{page.ToString(SaveOptions.DisableFormatting)}\n";
    }

    /// <summary>XML cannot hold control characters, and a checker's message may quote some.</summary>
    private static string Text(string text) =>
        string.Concat(
            Terminal
                .Printable(text)
                .EnumerateRunes()
                .Select(rune => rune.Value is 0xFFFE or 0xFFFF ? "\uFFFD" : $"{rune}")
        );

    private static XElement Part(string name, string className, params object?[] content) =>
        new(name, new XAttribute("class", className), content);

    private static XElement TableOf(string[] headings, IEnumerable<string[]> rows) =>
        Part(
            "div",
            "scroll",
            new XElement(
                "table",
                new XElement("tr", headings.Select(heading => new XElement("th", Text(heading)))),
                rows.Select(row => new XElement("tr", row.Select(cell => new XElement("td", Text(cell)))))
            )
        );

    private async Task<XElement[]> PlotsAsync()
    {
        var parameters = await invocation
            .Get<InputParameters>()
            .OfAsync(result.Problem, [.. result.Rows.Select(row => row.Input)], invocation.Cancellation);
        (string Name, Func<SeedResult, double?> Of)[] measures =
        [
            ($"The {result.Problem.Objective?.Label}", run => run.Objective),
            ("The relative score", run => run.Relative),
            ("CPU time in ms", run => run.CpuMs),
        ];
        List<XElement> plots =
        [
            .. from parameter in parameters.Take(MostParameters)
            from measure in measures
            let points = (
                from program in result.Programs.Index()
                from run in program.Item.Seeds.Index()
                where measure.Of(run.Item) is not null
                select (
                    program.Index,
                    parameter.Values[run.Index],
                    measure.Of(run.Item)!.Value,
                    Text($"{program.Item.Source}, seed {run.Item.Seed}: {run.Item.Shown}")
                )
            ).ToList()
            where points.Count > 0
            select ScatterPlot.Of(Text($"{measure.Name} against {parameter.Name}"), points),
        ];
        var keys = result.Programs.Select(
            (program, index) =>
                Part("span", "key", Part("span", $"series-{index % Colours}", "● "), Text(program.Source))
        );
        return plots.Count == 0 ? [] : [new("h2", "Plots"), new("p", keys), Part("div", "grid plots", plots)];
    }

    /// <summary>The seeds on which some program is furthest from the best known.</summary>
    private async Task<List<XElement>> PicturesAsync()
    {
        await using var judge = invocation.Get<SeedJudges>().Open(result.Problem);
        List<XElement> parts = [];
        var chosen = result
            .Rows.Index()
            .OrderBy(row => result.Programs.Min(program => program.Seeds[row.Index].Relative));
        foreach (var (index, row) in chosen.Take(PicturedSeeds))
        {
            // The first picture decides the case, so that those beside it show the same one.
            var (figures, request) = (new List<XElement>(), new PictureRequest());
            foreach (
                var (program, cell) in result.Programs.Zip(row.Cells).Where(pair => File.Exists(pair.Second.Output))
            )
            {
                var run = new TestResult
                {
                    Test = "",
                    Verdict = cell.Run.Verdict,
                    Message = cell.Run.Message,
                };
                if (
                    (await judge.DrawAsync(row.Input, cell.Output, run, request, invocation.Cancellation)).Svg is
                    { } svg
                )
                {
                    request = request with { Case = request.Case ?? SafeSvg.Of(svg).Cases?.Shown };
                    var caption = new XElement("figcaption", Text($"{program.Source}: {program.Seeds[index].Shown}"));
                    figures.Add(new XElement("figure", caption, XElement.Parse(svg)));
                }
            }

            parts.AddRange(
                figures.Count == 0 ? [] : [new XElement("h3", $"Seed {row.Seed}"), Part("div", "grid", figures)]
            );
        }

        return parts.Count == 0 ? [] : [new("h2", "Pictures of the seeds with the lowest relative scores"), .. parts];
    }
}
