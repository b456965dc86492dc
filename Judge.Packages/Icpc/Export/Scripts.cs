using Judge.Core.Problems;
using Judge.Packages.Programs;

namespace Judge.Packages.Icpc.Export;

/// <summary>
/// The <c>build</c> and <c>run</c> scripts that the format demands of a validator in another language than C, C++ or
/// Python, and that translate for one that speaks another protocol. Only other judges run them.
/// </summary>
internal static class Scripts
{
    private const string Build = "build",
        Run = "run",
        Start = "#!/bin/sh\n";

    private const string Project = """
        cat >program.csproj <<END
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <Nullable>annotations</Nullable>
            <AllowUnsafeBlocks>true</AllowUnsafeBlocks>
            <InvariantGlobalization>true</InvariantGlobalization>
            <UseAppHost>false</UseAppHost>
          </PropertyGroup>
        </Project>
        END
        dotnet build program.csproj --configuration Release --output out --disable-build-servers
        """;

    public static bool IsScript(string name) => name is Build or Run;

    /// <summary>None where the format builds the program by itself.</summary>
    public static (string Name, string Text)[] Needed(JuryProgram program) =>
        program.Language is "c" or "cpp"
        || (LanguageCodes.Of(program.Language) == "python3" && program.Files.Count == 1)
            ? []
            : Plain(program);

    public static (string Name, string Text)[] Plain(JuryProgram program) =>
        Pair(program, command => $"exec {command} \"$@\"");

    /// <summary>For an input validator that accepts with exit code 0.</summary>
    public static (string Name, string Text)[] Validating(JuryProgram program) =>
        Pair(program, command => $"{command} \"$@\" && exit 42\nexit 43");

    /// <summary>For a testlib checker or interactor, or a CMS checker.</summary>
    /// <param name="full">
    /// The number that it gives for a full answer. Null if its numbers are to be passed on as they are.
    /// </param>
    /// <param name="givesPart">Whether less than that earns anything.</param>
    public static (string Name, string Text)[] Deciding(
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

    private static (string Name, string Text)[] Pair(JuryProgram program, Func<string, string> run)
    {
        var entry = program.Files[0].Name;
        var sources = string.Join(
            ' ',
            program
                .Files.Select(file => file.Name)
                .Where(name => name == entry || SourceLanguages.IsIn(name, program.Language))
                .Order(StringComparer.Ordinal)
        );
        const string Binary = "\"$here/program\"";
        var (build, command) = program.Language switch
        {
            "c" => ($"cc -O2 -o program {sources} -lm", Binary),
            "cpp" => ($"c++ -O2 -std=gnu++20 -o program {sources}", Binary),
            "csharp" => (Project, "dotnet \"$here/out/program.dll\""),
            "java" when program.Files.Count == 1 => ("", $"java \"$here/{entry}\""),
            "java" => (
                $"javac -encoding UTF-8 -d out {sources}",
                $"java -cp \"$here/out\" {Path.ChangeExtension(entry, null).Replace('/', '.')}"
            ),
            "python" or "pypy" => ("", $"python3 \"$here/{entry}\""),
            "javascript" => ("", $"node \"$here/{entry}\""),
            "rust" => ($"rustc -O --edition 2021 -o program {entry}", Binary),
            "go" => ($"go build -o program {sources}", Binary),
            "pascal" => ($"fpc -O2 -oprogram {entry}", Binary),
            _ => throw Draft.Refusal(
                $"The program '{program.Name}' is written in '{program.Language}', "
                    + "and there is no script that builds that."
            ),
        };
        (string, string) starter = (Run, $"{Start}here=$(dirname \"$0\")\n{run(command)}\n");
        return build == "" ? [starter] : [(Build, $"{Start}{build}\n"), starter];
    }
}
