using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc.Export;

/// <summary>
/// Writes a program's <c>build</c> and <c>run</c> scripts. The format needs them for a language that it cannot build by
/// itself, and they also adapt a program that uses another protocol. Only other judges run them.
/// </summary>
internal sealed class Scripts(SourceLanguages languages)
{
    private const string Build = "build",
        Run = "run",
        Start = "#!/bin/sh\n";

    public static bool IsScript(string name) => name is Build or Run;

    /// <summary>Empty where the format builds the program by itself.</summary>
    public (string Name, string Text)[] Needed(JuryProgram program) =>
        languages.Find(program.Language)?.Icpc.Scripts switch
        {
            ScriptsNeeded.Never => [],
            ScriptsNeeded.ForSeveralFiles when program.Files.Count == 1 => [],
            _ => Plain(program),
        };

    /// <summary>
    /// The scripts that an import can ignore, because they do what this judge does with the sources. The texts are null
    /// for a language that has no commands for them.
    /// </summary>
    public IEnumerable<(string Name, string? Text)> Expected(JuryProgram program) =>
        CommandsFor(program).Run is null
            ? [(Build, null), (Run, null)]
            : Plain(program).Select(script => (script.Name, (string?)script.Text));

    public (string Name, string Text)[] Plain(JuryProgram program) =>
        Pair(program, command => $"exec {command} \"$@\"");

    /// <summary>For an input validator that accepts with exit code 0.</summary>
    public (string Name, string Text)[] ForInputValidator(JuryProgram program) =>
        Pair(program, command => $"{command} \"$@\" && exit 42\nexit 43");

    /// <summary>For a testlib checker or interactor, or a CMS checker.</summary>
    /// <param name="full">
    /// The number that it gives for a full answer. Null if its numbers are to be passed on as they are.
    /// </param>
    /// <param name="givesPart">Whether less than that earns anything.</param>
    public (string Name, string Text)[] ForOutputValidator(
        JuryProgram program,
        Protocol protocol,
        bool interacts,
        double? full,
        bool givesPart
    ) =>
        Pair(program, command =>
            string.Join(
                '\n',
                "input=$1 answer=$2 feedback=$3",
                "shift 3",
                interacts ? ": >\"$feedback/output\"" : "cat >\"$feedback/output\"",
                protocol == Protocol.Cms ? CallCms(command) : CallTestlib(command),
                full is null
                    ? """printf '%s\n' "$score" >"$feedback/score.txt" """.TrimEnd()
                    : Grade(full.Value, givesPart),
                "exit 42"
            )
        );

    private static string CallTestlib(string command) =>
        $$"""
            {{command}} "$input" "$feedback/output" "$answer" "$@" 2>"$feedback/judgemessage.txt"
            case $? in
              0) exit 42 ;;
              1 | 2 | 4 | 8) exit 43 ;;
              7) score=$(awk '$1 == "points" { print $2; exit }' "$feedback/judgemessage.txt") ;;
              *) exit 1 ;;
            esac
            """;

    private static string CallCms(string command) =>
        $$"""
            score=$({{command}} "$input" "$answer" "$feedback/output" "$@" 2>"$feedback/judgemessage.txt") || exit 1
            """;

    private static string Grade(double full, bool givesPart) =>
        $$"""
            [ -n "$score" ] || exit 1
            part=$(echo "$score" | awk '{ part = $1 / {{full}}; printf "%.15g", (part > 1 ? 1 : part < 0 ? 0 : part); exit }')
            [ "$part" = 1 ] && exit 42

            """
        + (givesPart ? "[ \"$part\" = 0 ] && exit 43\necho \"$part\" >\"$feedback/score_multiplier.txt\"" : "exit 43");

    private (string? Build, string? Run) CommandsFor(JuryProgram program) =>
        languages.Find(program.Language)?.Icpc switch
        {
            { RunOneFile: { } run } when program.Files.Count == 1 => (null, run),
            var icpc => (icpc?.Build, icpc?.Run),
        };

    /// <param name="run">Makes the body of the <c>run</c> script from the command that starts the program.</param>
    private (string Name, string Text)[] Pair(JuryProgram program, Func<string, string> run)
    {
        if (CommandsFor(program) is not (var build, { } command))
        {
            throw ExportedPackage.Refusal(
                $"The program '{program.Name}' is written in '{program.Language}', "
                    + "and there is no script that builds that."
            );
        }

        var entry = program.Files[0].Name;
        var sources = program
            .Files.Select(file => file.Name)
            .Where(name => name == entry || languages.IsIn(name, program.Language))
            .Order(StringComparer.Ordinal);
        (string, string) runScript = (Run, $"{Start}here=$(dirname \"$0\")\n{run(Fill(command))}\n");
        return build is null ? [runScript] : [(Build, $"{Start}{Fill(build)}\n"), runScript];

        string Fill(string text) =>
            text.Replace("{sources}", string.Join(' ', sources), StringComparison.Ordinal)
                .Replace("{entry}", entry, StringComparison.Ordinal)
                .Replace("{class}", Path.ChangeExtension(entry, null).Replace('/', '.'), StringComparison.Ordinal);
    }
}
