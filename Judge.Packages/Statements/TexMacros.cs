using System.Text;
using System.Text.RegularExpressions;

namespace Judge.Packages.Statements;

/// <summary>
/// The first pass over LaTeX: it drops comments, sets verbatim text aside, includes files and expands the author's
/// macros.
/// </summary>
internal sealed partial class TexMacros(Conversion conversion)
{
    private readonly Dictionary<string, Macro> macros = [];
    private readonly List<string> literals = [];

    public string Prepare(string text) => Expand(Lexical().Replace(text, SetAside));

    /// <summary>The text that <c>\verbliteral</c>, <c>\blockliteral</c> or an address stands for.</summary>
    public string Literal(string number)
    {
        var text = int.TryParse(number, out var index) ? literals.ElementAtOrDefault(index) ?? "" : number;
        conversion.Reader.Spend(text.Length);
        return text;
    }

    private string SetAside(Match part)
    {
        if (part.Groups["text"] is not { Success: true } text || part.Groups["environment"].Value == "comment")
        {
            return part.Groups["kept"].Value;
        }

        literals.Add(text.Value);
        var command =
            part.Groups["environment"].Success ? "blockliteral"
            : part.Groups["link"].Success ? part.Groups["link"].Value
            : "verbliteral";
        return $@"\{command}{{{literals.Count - 1}}}";
    }

    private string Expand(string text) => conversion.Nested(text.Length, () =>
        {
            var (cursor, result) = (new TexCursor(text), new StringBuilder());
            while (!cursor.AtEnd)
            {
                result.Append(cursor.While(sign => sign != '\\'));
                var token = cursor.Token();
                result.Append(
                    token switch
                    {
                        @"\newcommand"
                        or @"\renewcommand"
                        or @"\providecommand"
                        or @"\DeclareMathOperator"
                        or @"\def"
                        or @"\newenvironment"
                        or @"\renewenvironment" => Define(token, cursor),
                        @"\input" or @"\include" => Prepare(
                            StatementReader.Bounded(conversion.Include(cursor.Argument(), ".tex") ?? "")
                        ),
                        @"\begin" or @"\end" when $"{token}{{{cursor.Argument()}}}" is var whole => macros.ContainsKey(
                            whole
                        )
                            ? Call(whole, cursor)
                            : whole,
                        _ => macros.ContainsKey(token) ? Call(token, cursor) : token,
                    }
                );
            }

            return result.ToString();
        });

    private string Define(string definer, TexCursor cursor)
    {
        cursor.Take("*");
        var name = cursor.Argument().Trim();
        var count =
            definer == @"\def" ? cursor.While(sign => sign != '{').Count('#')
            : int.TryParse(cursor.Option(), out var stated) ? stated
            : 0;
        var (fallback, body) = (cursor.Option(), cursor.Argument());
        var macro = new Macro(
            Math.Clamp(count, 0, 9),
            fallback,
            definer == @"\DeclareMathOperator" ? $@"\operatorname{{{body}}}" : body
        );
        if (definer.EndsWith("environment", StringComparison.Ordinal))
        {
            (macros[$@"\begin{{{name}}}"], macros[$@"\end{{{name}}}"]) = (macro, new Macro(0, null, cursor.Argument()));
        }
        else
        {
            macros[name] = macro;
        }

        return "";
    }

    private string Call(string name, TexCursor cursor)
    {
        var macro = macros[name];
        List<string> arguments =
        [
            .. Enumerable
                .Range(0, macro.Arguments)
                .Select(index =>
                    index == 0 && macro.Default is not null ? cursor.Option() ?? macro.Default : cursor.Argument()
                ),
        ];
        var text = Expand(
            Parameter()
                .Replace(macro.Body, parameter =>
                {
                    var argument = arguments.ElementAtOrDefault(parameter.Value[1] - '1') ?? "";
                    conversion.Reader.Spend(argument.Length);
                    return argument;
                })
        );

        // Pasted after a command, as in \le\limit, its first letters would lengthen that command's name.
        return text is [var first, ..] && char.IsAsciiLetter(first) ? "{}" + text : text;
    }

    [GeneratedRegex(
        """
            \\begin\{(?<environment>verbatim\*?|Verbatim|lstlisting|alltt|minted|comment)\}(?:\[[^\]\n]{0,500}\])?(?:\{\w+\}(?=\n))?(?<text>[\s\S]*?)(?:\\end\{\k<environment>\}|\z)
            | \\(?:lstinline\{(?<text>[^}\n]{0,500})\} | (?:verb\*?|lstinline)(?<mark>[^a-zA-Z\s])(?<text>.{0,500}?)\k<mark>)
            | \\(?<link>url|href)\{(?<text>[^{}\n\#][^{}\n]{0,1000})\}
            | \\iffalse\b[\s\S]*?(?:\\fi\b|\\else\b|\z)
            | (?<kept>\\.)
            | %.*(?:\n[ \t]*(?![ \t\n]))?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Lexical();

    [GeneratedRegex("#[1-9]")]
    private static partial Regex Parameter();

    /// <param name="Default">The value of its first argument, which is then optional.</param>
    private sealed record Macro(int Arguments, string? Default, string Body);
}
