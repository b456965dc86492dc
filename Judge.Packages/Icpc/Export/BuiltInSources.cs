using Judge.Core.Problems;
using Judge.Packages.Folders;
using Judge.Packages.Kit;

namespace Judge.Packages.Icpc.Export;

/// <summary>
/// Our own checkers and validators as stand-alone C# programs. A program is a main file, and every one of the
/// <see cref="ShippedFiles"/> that declares a type which it reaches.
/// </summary>
internal static class BuiltInSources
{
    /// <summary>Makes an exported checker give a raw value, as our scored problems take it.</summary>
    public const string RawFlag = "raw";

    private const string Main = "Main.cs";

    public static IReadOnlyList<(string Name, string Text)> AnyInput { get; } =
    [
        (
            "any_input.py",
            "# The format demands an input validator, and this problem came with none.\nraise SystemExit(42)\n"
        ),
    ];

    /// <summary>Null for a checker that has no such source.</summary>
    public static IReadOnlyList<(string Name, string Text)>? Checker(CheckerChoice choice, Objective? objective)
    {
        var path = choice.Kind switch
        {
            CheckerKind.Exact => "Checkers/Standard/ExactComparison.cs",
            CheckerKind.Lines => "Checkers/Standard/LineComparison.cs",
            CheckerKind.NonBlankLines => "Checkers/Standard/NonBlankLineComparison.cs",
            CheckerKind.BuiltIn => $"Checkers/{choice.Name}Checker.cs",
            _ => null,
        };
        if (
            ShippedFiles.All.Keys.FirstOrDefault(name => name.Equals(path, StringComparison.OrdinalIgnoreCase))
                is not { } file
            || (choice.Kind == CheckerKind.BuiltIn && !Exists(choice.Name))
        )
        {
            return null;
        }

        var part = objective switch
        {
            { Points: ObjectivePoints.Relative, Better: Better.Lower } =>
                "value <= 0 ? 1 : Check(File.OpenRead(args[1])).Objective.Value / value",
            { Points: ObjectivePoints.Relative } =>
                "Check(File.OpenRead(args[1])).Objective is > 0 and var jury ? value / jury : 1",
            _ => "value",
        };
        var scoring = objective is null
            ? ""
            : $$"""
                if (result.Objective is { } value)
                {
                    var raw = args.Skip(3).Contains("{{RawFlag}}");
                    var score = raw ? value : Math.Clamp({{part}}, 0, 1);
                    File.WriteAllText(Path.Combine(args[2], raw ? "score.txt" : "score_multiplier.txt"), FormattableString.Invariant($"{score}\n"));
                }


                """;
        return Reached(
            "Checkers",
            $$"""
            // Called as: input answer feedback_folder < output
            using Judge.Checkers;

            var result = Check(Console.OpenStandardInput());
            File.WriteAllText(Path.Combine(args[2], "judgemessage.txt"), result.Message + "\n");
            {{scoring}}return result.Outcome switch { CheckOutcome.Accepted => 42, CheckOutcome.Wrong => 43, _ => 1 };

            CheckResult Check(Stream output) =>
                new Judge.{{file[..^3].Replace(
                '/',
                '.'
            )}}().Check(File.OpenRead(args[0]), output, File.OpenRead(args[1]));

            """
        );
    }

    /// <summary>Null if there is no such built-in problem.</summary>
    public static IReadOnlyList<(string Name, string Text)>? Validator(string slug) =>
        !Exists(slug)
            ? null
            : Reached(
                $"Problems/{slug}",
                $$"""
                // Called as: < input
                using Judge.Problems.Kit;

                try
                {
                    var input = new StrictReader(Console.OpenStandardInput());
                    var groups = string.Join(' ', new {{new CSharpText(
                    slug,
                    ShippedFiles.All[$"Problems/{slug}/Validator.cs"]
                ).Namespace}}.Validator().Validate(input));
                    input.EndFile();
                    Console.WriteLine($"Valid for the groups: {groups}");
                    return 42;
                }
                catch (InvalidInputException error)
                {
                    Console.Error.WriteLine(error.Message);
                    return 43;
                }

                """
            );

    private static bool Exists(string? slug) => ShippedFiles.All.ContainsKey($"Problems/{slug}/Validator.cs");

    /// <param name="home">The folder whose types win over others of the same name.</param>
    private static List<(string Name, string Text)> Reached(string home, string main)
    {
        var sources = ShippedFiles
            .Under(home)
            .Select(file => (Name: $"{home}/{file.Name}", file.Text))
            .Concat(
                BuiltInCopy
                    .BorrowedBy(home)
                    .Concat(["Problems/Kit", "Checkers"])
                    .SelectMany(ShippedFiles.Under, (folder, file) => (Name: $"{folder}/{file.Name}", file.Text))
            )
            .Where(file =>
                Path.GetExtension(file.Name) == ".cs"
                && Path.GetFileName(file.Name) is not ("Generator.cs" or "Painter.cs")
            )
            .DistinctBy(file => Path.GetFileName(file.Name))
            .Select(file => new CSharpText(file.Name, file.Text));
        return CSharpText
            .Reached([new CSharpText($"{home}/{Main}", main)], sources)
            .ConvertAll(file => (Path.GetFileName(file.Name), file.Text));
    }
}
