using System.Text.RegularExpressions;

namespace Judge.Packages.Statements;

/// <summary>Formulas stay TeX. Only the few common commands that KaTeX lacks are changed.</summary>
internal static partial class TexFormula
{
    private static readonly Dictionary<string, string> Replacements = TexWords.Table(
        @"\mbox \text \textsc \text \textsl \textit \t \texttt \mathbbm \mathbb \mathds \mathbb \ensuremath {} \xspace {} \num {} \nicefrac \frac \sfrac \frac \qedhere {}"
    );

    /// <summary>What goes around the body of each environment that is a displayed formula.</summary>
    public static (string Before, string After)? Frame(string environment) =>
        environment.TrimEnd('*') switch
        {
            "equation" or "displaymath" => ("", ""),
            "align" or "flalign" => (@"\begin{aligned}", @"\end{aligned}"),
            "alignat" => (@"\begin{alignedat}", @"\end{alignedat}"),
            "gather" or "multline" => (@"\begin{gathered}", @"\end{gathered}"),
            "eqnarray" => (@"\begin{array}{rcl}", @"\end{array}"),
            _ => null,
        };

    public static string ForKatex(string tex) =>
        Command()
            .Replace(tex, command =>
                command.Value.EndsWith('}') && command.Length > 2
                    ? ""
                    : Replacements.GetValueOrDefault(command.Value, command.Value)
            );

    [GeneratedRegex(@"\\label\{[^{}]*\}|\\[a-zA-Z]+|\\.")]
    private static partial Regex Command();
}
