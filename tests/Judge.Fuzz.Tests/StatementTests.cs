using AngleSharp.Html.Parser;
using Judge.Core.Languages;
using Judge.Data.Storage;
using Judge.Packages;
using Judge.Packages.Files;
using Judge.Tests;
using Judge.Web.Markup;

namespace Judge.Fuzz.Tests;

/// <summary>
/// Fuzzes a statement's whole conversion: from TeX, HTML or Markdown in a package to the HTML of a page.
/// </summary>
public sealed class StatementTests : IDisposable
{
    private const string Tex = """
        \newcommand{\pair}[2][0]{(#1, #2)}\def\most{10^9}
        \begin{problem}{Sum}{stdin}{stdout}{1 second}{64 megabytes}
        \section*{Input} ``Add'' $\pair{a} \le \most$ -- \textbf{bold} {\em lean} \verb|%_| G\"{o}del\footnote{Really.} % gone
        \begin{enumerate}\item a\begin{itemize}\item[x] b\end{itemize}\end{enumerate}
        \begin{tabular}{|l|p{2cm}|*{2}{r}}\hline a & \multicolumn{2}{c}{b}\\ 1 & \& \\\end{tabular}
        \begin{verbatim} 1 2 \end{verbatim} \[ a \] \begin{align*} a &= \mbox{b}\end{align*}
        \href{https://example.org/a%20b}{here} \includegraphics[width=0.5\textwidth]{a.png} \illustration{0.3}{a}{By me} \input{more}
        \end{problem}
        """;

    private const string Html = """
        <h1>Sum</h1><p>a <b>b </b><span class='tex-font-style-tt'>c</span> $$$a &lt; b$$$ \(c\)<script>d()</script><ol start=2><li>e<li>f</ol>
        <table><tr><th>a<th colspan=2>b<tr><td>1<td>2</table><pre>x<br> y</pre><a href='https://example.org'>g</a>
        <img src='a.png' alt='A map' width=50><img src="data:image/png;base64,AAAA">
        """;

    private const string Markdown = """
        # Sum
        a[^n] `![x](y)` $n$, the $i_1$th **bold** <b>b</b> [link](https://example.org "t") ![A map](./a.png) <img src="a.png">

        {{nextsample}}

        | a | b |
        | --- | --: |
        | 1 | 2 |

        > 1. one
        >    - two

        $$
        a < b
        $$

        [^n]: note
        """;

    private const string MarkdownWords = "[ ] ( ) ![ * ** _ ` ``` $ $$ > | - [^n] <!-- {{ }}";

    private static readonly string[] Attacks =
    [
        "<script>a()</script>",
        "<img src=x onerror=a()>",
        "[a](javascript:a())",
        "<a href='javascript:a()'>",
        "<svg onload=a()>",
        "<div>",
        "<b>",
        "&#0;",
        "&#xD800;",
        "%00",
        "../",
    ];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(
        "problem.tex",
        Tex,
        @"{ } [ ] $ $$ & % # #9 \\ \begin{ \end{ \begin{tabular} \begin{itemize} \item \def\a{\a\a}\a \input{problem} \verb \textbf{ \footnote{ \char \symbol{ \href{"
    )]
    [InlineData("problem.html", Html, "< > </ <table> <td> <li> <ul> <pre> <blockquote> <!-- $ $$$ = colspan=")]
    [InlineData("problem.md", Markdown, MarkdownWords)]
    public async Task Statement_becomes_a_page_that_runs_nothing(string name, string sample, string words)
    {
        var data = new DataFolder(folder["data"]);
        using var scratch = new ScratchSpace(data);
        var blobs = new BlobStore(data, scratch);
        Directory.CreateDirectory(folder["sum"]);
        Array.ForEach(["1.in", "1.out", "a.png", "more.tex"], file => folder.Write($"sum/{file}", "1\n"));
        await new Fuzzer(200, [sample], [.. words.Split(' '), .. Attacks]).RunOnTextAsync(text =>
        {
            folder.Write($"sum/{name}", text);
            using var package = Package.Open(folder["sum"]);
            using var staged = new StagedBlobs(scratch, blobs);
            var statements = Importer.Read(package, staged, KnownLanguages.Shipped).Problem.Statements;
            Assert.True(text != sample || statements is [{ Markdown.Length: > 100 }]);
            AssertSafe(statements.Count > 0 ? statements[0].Markdown : "");
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public Task Typed_Markdown_becomes_a_page_that_runs_nothing() =>
        new Fuzzer(200, [Markdown], [.. MarkdownWords.Split(' '), .. Attacks]).RunOnTextAsync(AssertSafe);

    [Fact]
    public void Table_of_thousands_of_rows_is_shown_as_plain_text()
    {
        Assert.Contains("<table>", PageOf(rows: 100));
        Assert.StartsWith("<pre", PageOf(rows: 6000));

        static string PageOf(int rows) =>
            MarkdownText
                .ToHtml("| a | b |\n| --- | --: |\n" + string.Concat(Enumerable.Repeat("| 1 | 2 |\n", rows)))
                .Value!;
    }

    private static void AssertSafe(string markdown)
    {
        foreach (var element in new HtmlParser().ParseDocument(MarkdownText.ToHtml(markdown).Value!).All)
        {
            Assert.False(element.LocalName is "script" or "svg" or "style" or "iframe" or "form", element.LocalName);
            Assert.DoesNotContain(element.Attributes, attribute =>
                attribute.Name.StartsWith("on", StringComparison.Ordinal)
                || (
                    attribute.Name is "href" or "src"
                    && attribute.Value.TrimStart().StartsWith("javascript:", StringComparison.OrdinalIgnoreCase)
                )
            );
        }
    }
}
