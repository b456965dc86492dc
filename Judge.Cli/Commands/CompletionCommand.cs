using System.CommandLine;
using Judge.Cli.Execution;

namespace Judge.Cli.Commands;

/// <summary>
/// Prints a shell's completion script. The script asks <see cref="Suggestions"/> each time, so it stays right after an
/// upgrade. It offers file names when there are no suggestions.
/// </summary>
internal static class CompletionCommand
{
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = $$"""
            _judge() {
              mapfile -t COMPREPLY < <("${1/#\~/$HOME}" '{{Suggestions.Request}}' "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null | cut -f1)
            }
            complete -o default -F _judge judge
            """,
        ["zsh"] = $$"""
            #compdef judge
            _judge() {
              local -a found
              found=(${(f)"$(${~words[1]} '{{Suggestions.Request}}' "${(@)words[2,CURRENT]}" 2>/dev/null)"})
              found=("${(@)found/$'\t'/:}")
              if (( $#found )); then _describe judge found; else _files; fi
            }
            if [[ $funcstack[1] == _judge ]]; then _judge; else compdef _judge judge; fi
            """,
        ["fish"] = $$"""
            function __judge_suggest
              set -l words (commandline -opc)
              set -l word (commandline -ct)
              set -l found ($words[1] '{{Suggestions.Request}}' $words[2..] "$word" 2>/dev/null)
              if set -q found[1]; printf '%s\n' $found; else; __fish_complete_path "$word"; end
            end
            complete -c judge -f -a '(__judge_suggest)'
            """,
    };

    public static Command Create(Terminal terminal)
    {
        var shell = new Argument<string>("SHELL")
        {
            Description = "The shell that the script is for.",
        }.AcceptOnlyFromAmong([.. Scripts.Keys]);
        return Invocation.Bind(
            new Command("completion", "Print the script that lets a shell complete judge's commands.") { shell },
            terminal,
            invocation =>
            {
                invocation.Report(new { Script = Scripts[invocation.Arguments.GetRequiredValue(shell)] }, made =>
                    terminal.Say(made.Script)
                );
                return Task.FromResult(ExitStatus.Success);
            }
        );
    }
}
