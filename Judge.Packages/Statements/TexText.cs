using System.Text.RegularExpressions;

namespace Judge.Packages.Statements;

/// <summary>
/// Converts everyday LaTeX, with the commands of Kattis' class, of olymp.sty and of Polygon. An unknown command is
/// reported, and its arguments stay as text.
/// </summary>
internal sealed partial class TexText(Conversion conversion, string source)
{
    private static readonly Dictionary<string, string> Ligatures = TexWords.Table(
        "--- — \"--- — -- – `` “ '' ” ` ‘ ' ’ << « >> »"
    );

    private readonly TexMacros macros = new(conversion);
    private readonly List<List<Piece>> footnotes = [];
    private readonly Dictionary<string, int> labels = [];
    private bool typewriter,
        placedSamples;
    private int captions;

    public List<Piece> Convert()
    {
        var text = macros.Prepare(source);
        NumberLabels(text);
        var body = Parse(text);
        return
        [
            .. body,
            .. footnotes.SelectMany(
                (note, index) =>
                    Prose.Styled("small", [Prose.ParagraphEnd, .. FootnoteMark(index + 1), Prose.Text(" "), .. note])
            ),
        ];
    }

    private static List<Piece> FootnoteMark(int number) => Prose.Styled("sup", [Prose.Text($"{number}")]);

    private static string? WidthOf(string? options)
    {
        if (Width().Match(options ?? "") is not { Success: true } width)
        {
            return null;
        }

        var (amount, unit) = (double.TryParse(width.Groups[1].Value, out var given) ? given : 1, width.Groups[2].Value);
        return unit[0] == '\\'
            ? $"{Math.Min(amount, 1) * 100:0}%"
            : $"{amount * unit switch { "cm" => 37.8, "mm" => 3.78, "in" => 96, "em" => 16, "pt" => 1.33, _ => 1 }:0}";
    }

    private List<Piece> Parse(string text) => conversion.Nested(text.Length, () =>
        {
            var (cursor, pieces) = (new TexCursor(text), new List<Piece>());
            while (!cursor.AtEnd)
            {
                pieces.AddRange(Words(cursor.While(sign => sign is not ('\\' or '{' or '}' or '$'))));
                pieces.AddRange(
                    cursor.Token() switch
                    {
                        "{" => Parse(cursor.Until("}")),
                        "$" => cursor.Take("$")
                            ? Formula(cursor.Until("$$"), display: true)
                            : Formula(cursor.Until("$")),
                        ['\\', _, ..] command => Command(command[1..], cursor),
                        _ => [],
                    }
                );
            }

            return pieces;
        });

    private IEnumerable<Piece> Words(string text)
    {
        text = (typewriter ? text : Ligature().Replace(text, found => Ligatures[found.Value])).Replace('~', '\u00A0');
        return BlankLine()
            .Split(text)
            .SelectMany(paragraph => new[] { Prose.ParagraphEnd, Prose.Text(paragraph) })
            .Skip(1)
            .Where(piece => piece.IsBlock || piece.Markdown != "");
    }

    private List<Piece> Formula(string tex, bool display = false) =>
        [
            Prose.Formula(
                TexFormula.ForKatex(
                    VerbInFormula().Replace(tex, verb => $@"\verb§{macros.Literal(verb.Groups[1].Value)}§")
                ),
                display
            ),
        ];

    private List<Piece> Command(string name, TexCursor cursor)
    {
        if (char.IsAsciiLetter(name[0]))
        {
            cursor.Take("*");
            cursor.SkipSpaces();
        }

        return name switch
        {
            "begin" when cursor.Argument() is var environment => Environment(environment, cursor.Body(environment)),
            "end" => Skip(cursor, 1),
            "(" => Formula(cursor.Until(@"\)")),
            "[" => Formula(cursor.Until(@"\]"), display: true),
            "ensuremath" => Formula(cursor.Argument()),
            "\\" or "newline" or "linebreak" => LineBreak(cursor),
            "par" or "item" => [Prose.ParagraphEnd],
            " " or "\n" or "\t" or "space" => [Prose.Text(" ")],
            "section" or "chapter" or "subsection" or "subsubsection" =>
            [
                .. Skip(cursor, 0),
                Prose.Heading(name.StartsWith("sub", StringComparison.Ordinal) ? 3 : 2, Next(cursor)),
            ],
            "paragraph" => [Prose.ParagraphEnd, .. Prose.Styled("strong", Next(cursor)), Prose.Text(" ")],
            "problemname" or "title" => Title(cursor.Argument()),
            "verbliteral" => [Prose.Code(macros.Literal(cursor.Argument()))],
            "blockliteral" => [Prose.Listing(macros.Literal(cursor.Argument()))],
            "verbatiminput" or "lstinputlisting" => [.. Skip(cursor, 0), .. FileListing(cursor.Argument())],
            "url" when Address(cursor) is var address => conversion.Link(address, [Prose.Text(address)]),
            "href" => conversion.Link(Address(cursor), Next(cursor)),
            "includegraphics" when WidthOf(cursor.Option()) is var width => conversion.Picture(
                cursor.Argument().Replace("{", "").Replace("}", ""),
                width: width
            ),
            "illustration" => Illustration(cursor),
            "caption" =>
            [
                .. Skip(cursor, 0),
                Prose.ParagraphEnd,
                .. Prose.Styled("small", [Prose.Text(CaptionNumber()), .. Next(cursor)]),
                Prose.ParagraphEnd,
            ],
            "ref" or "eqref" or "autoref" or "cref" or "Cref" => Reference(cursor.Argument()),
            "footnote" => Footnote(Next(cursor)),
            "epigraph" => [Prose.Quote([.. Prose.Styled("em", Next(cursor)), Prose.ParagraphEnd, .. Next(cursor)])],
            "enquote" => [Prose.Text("“"), .. Next(cursor), Prose.Text("”")],
            "nextsample" or "remainingsamples" => Samples(),
            "Example" or "Examples" when conversion.Reader.ExamplesAreSamples => Samples(),
            "exmp" => Example([Prose.Listing(cursor.Argument())], [Prose.Listing(cursor.Argument())]),
            "exmpfile" => Example(FileListing(cursor.Argument()), FileListing(cursor.Argument())),
            _ => Tabled(name, cursor),
        };
    }

    private List<Piece> Tabled(string name, TexCursor cursor) =>
        name switch
        {
            _ when TexWords.Symbols.TryGetValue(name, out var symbol) => [Prose.Text(symbol)],
            _ when TexWords.Accents.TryGetValue(name, out var accent) =>
            [
                Prose.Text(Prose.ToPlain(Next(cursor)) is { Length: > 0 } letter ? letter + accent : name),
            ],
            _ when TexWords.Styles.TryGetValue(name, out var tag) => Styled(tag, cursor.Argument()),

            // Polygon's authors write \bf{word}, and its pages end the style at the brace.
            _ when TexWords.Switches.TryGetValue(name, out var tag) => Styled(
                tag,
                cursor.Current == '{' ? cursor.Argument() : cursor.Rest()
            ),
            _ when TexWords.Ignored.TryGetValue(name, out var arguments) => arguments == 0
                ? []
                : Skip(cursor, arguments),
            _ when TexWords.Heading(name, conversion.Language) is { } heading =>
            [
                Prose.Heading(2, [Prose.Text(heading)]),
            ],
            _ => Unconverted($@"\{name}", []),
        };

    private List<Piece> Next(TexCursor cursor) => Parse(cursor.Argument());

    private static List<Piece> Skip(TexCursor cursor, int arguments)
    {
        cursor.Option();
        for (var count = 0; count < arguments; count++)
        {
            cursor.Argument();
        }

        return [];
    }

    private static List<Piece> LineBreak(TexCursor cursor)
    {
        cursor.Take("*");
        return [.. cursor.Current == '[' ? Skip(cursor, 0) : [], Prose.LineBreak];
    }

    private static List<Piece> Example(List<Piece> input, List<Piece> output) =>
        [
            Prose.Table([
                [new([Prose.Text("Input")]), new([Prose.Text("Output")])],
                [new(input), new(output)],
            ]),
        ];

    private List<Piece> Styled(string tag, string text)
    {
        (var outer, typewriter) = (typewriter, typewriter || tag == "code");
        var content = Parse(text);
        typewriter = outer;
        return Prose.Styled(tag, content);
    }

    private List<Piece> Unconverted(string what, List<Piece> standIn)
    {
        conversion.Unconverted.Add(what);
        return standIn;
    }

    private List<Piece> Title(string text)
    {
        conversion.Title ??= Prose.ToPlain(Parse(text));
        return [];
    }

    private List<Piece> Samples()
    {
        (var placed, placedSamples) = (placedSamples, true);
        return placed ? [] : [Prose.Samples];
    }

    private List<Piece> FileListing(string name) =>
        conversion.Include(name) is { } text ? [conversion.Nested(text.Length, () => Prose.Listing(text))] : [];

    private string Address(TexCursor cursor) => macros.Literal(cursor.Argument()).Replace(@"\", "");

    private List<Piece> Illustration(TexCursor cursor)
    {
        Skip(cursor, 1);
        var (file, caption) = (cursor.Argument(), Next(cursor));
        return Prose.Aligned(
            "figure",
            "right",
            [.. conversion.Picture(file, "Illustration"), Prose.ParagraphEnd, .. Prose.Styled("small", caption)]
        );
    }

    private List<Piece> Footnote(List<Piece> note)
    {
        footnotes.Add(note);
        return FootnoteMark(footnotes.Count);
    }

    /// <summary>
    /// Captions are numbered in one series, figures and tables alike, and a label takes the number of the caption
    /// before it.
    /// </summary>
    private void NumberLabels(string text)
    {
        var (number, captioned) = (0, false);
        foreach (Match mark in CaptionOrLabel().Matches(text))
        {
            (number, captioned) = mark.Value switch
            {
                @"\caption" => (number + 1, true),
                @"\end" => (number, false),
                _ => (number, captioned),
            };
            if (captioned && mark.Groups[1].Success)
            {
                labels[mark.Groups[1].Value] = number;
            }
        }
    }

    private string CaptionNumber() => labels.Count == 0 ? "" : $"{++captions}: ";

    private List<Piece> Reference(string label) =>
        labels.TryGetValue(label, out var number)
            ? [Prose.Text($"{number}")]
            : Unconverted($"the reference to {label}", [Prose.Text("?")]);

    [GeneratedRegex("\"?---|--|``|''|[`']|<<|>>")]
    private static partial Regex Ligature();

    [GeneratedRegex(@"\n[ \t]*\n")]
    private static partial Regex BlankLine();

    [GeneratedRegex(@"\bwidth ?= ?([\d.]{0,8}) ?(cm|mm|in|pt|px|em|\\(?:text|line|column)width)")]
    private static partial Regex Width();

    [GeneratedRegex(@"\\verbliteral\{(\d+)\}")]
    private static partial Regex VerbInFormula();

    [GeneratedRegex(@"\\caption\b|\\end(?=\{(?:wrap|sub)?(?:figure|table))|\\label\{([^{}]{1,100})\}")]
    private static partial Regex CaptionOrLabel();
}
