using System.CommandLine;
using System.CommandLine.Completions;
using Judge.Cli.Execution;
using Judge.Core.Text;
using Judge.Packages.Files;

namespace Judge.Cli.Commands;

/// <summary>
/// Suggests completions for the word being typed in a shell. It does not open the data folder, so it suggests only
/// built-in problems.
/// </summary>
internal static class Suggestions
{
    /// <summary>
    /// The first argument of a shell's request. The words typed so far follow it, the unfinished one last.
    /// </summary>
    public const string Request = "[complete]";

    /// <summary>
    /// Returns one line for each suggestion, with a tab and its description if it has one. No lines means that the
    /// shell should offer file names.
    /// </summary>
    public static IEnumerable<string> For(Command root, string[] words)
    {
        var (command, options, position, typed) = (root, root.Options.ToList(), 0, words.LastOrDefault(""));
        Option? open = null;
        foreach (var word in words.SkipLast(1))
        {
            if (open is not null)
            {
                // Bash splits --language=c into three words, so the option still awaits its value after the =.
                open = word == "=" ? open : null;
            }
            else if (word.StartsWith('-'))
            {
                open = options.Find(option => option.Name == word && option.Arity.MinimumNumberOfValues > 0);
            }
            else if (command.Subcommands.FirstOrDefault(child => child.Name == word) is { } child)
            {
                (command, options) = (child, [.. child.Options, .. options.Where(option => option.Recursive)]);
            }
            else
            {
                position++;
            }
        }

        var argument = command.Arguments.ElementAtOrDefault(position)
            ?? command.Arguments.LastOrDefault(last => last.Arity.MaximumNumberOfValues > 1);
        var found =
            open is not null ? ValuesOf(open, open.Name == "--language" ? "LANGUAGE" : open.HelpName)
            : typed.StartsWith('-') || (argument is null && command.Subcommands.Count == 0) ? Described(options)
            : argument is null ? Described(command.Subcommands)
            : ValuesOf(argument, argument.Name);
        return found.Where(line => line.StartsWith(typed, StringComparison.Ordinal));
    }

    private static IEnumerable<string> Described(IEnumerable<Symbol> symbols) =>
        symbols
            .Where(symbol => !symbol.Hidden)
            .Select(symbol => $"{symbol.Name}\t{symbol.Description?.Split(". ")[0].TrimEnd('.')}");

    private static IEnumerable<string> ValuesOf(Symbol symbol, string? kind) =>
        kind switch
        {
            "LANGUAGE" => Content("languages.yaml").AsMap().Select(language => language.Key),
            "PROBLEM" => Content("problems.yaml")["problems"].AsList().Select(problem => problem["slug"].AsText()),
            _ => symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label),
        };

    private static YamlValue Content(string file) => UserFile.ReadYaml(Path.Combine(Settings.ContentRoot, file));
}
