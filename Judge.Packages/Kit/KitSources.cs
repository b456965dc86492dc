using Judge.Core.Problems;

namespace Judge.Packages.Kit;

/// <summary>
/// The C# kit, as the sources that are compiled with an uploaded program. It is compiled into the program, so the
/// program sees the kit exactly as a built-in problem does.
/// </summary>
public static class KitSources
{
    /// <summary>The folder that holds the kit in a program, an export or a problem's folder.</summary>
    public const string Folder = "judge-kit";

    /// <summary>So that both namespaces exist, even for a program that uses nothing of one.</summary>
    private static readonly string[] Always = ["CheckResult", "InvalidInputException"];

    private static readonly Lazy<List<CSharpText>> Files = new(() =>
        [
            .. from file in ShippedFiles.All
            let folder = Path.GetDirectoryName(file.Key)
            let name = Path.GetFileName(file.Key)
            where
                folder is "Checkers/Standard" or "Problems/Kit" or "Problems/Hosting"
                || name is "SearchInputs.cs" or "Checker.cs" or "SpecialChecker.cs"
                    && folder is "Checkers" or "Problems"
                || (folder == "Checkers" && !name.EndsWith("Checker.cs", StringComparison.Ordinal))
            select new CSharpText($"{Folder}/{name}", file.Value),
        ]
    );

    internal static IEnumerable<(string Name, string Text)> All => Files.Value.Select(file => (file.Name, file.Text));

    /// <summary>Whether the first of a program's files uses the kit, and leaves it to the kit to start.</summary>
    public static bool IsKitClass(IReadOnlyList<(string Name, string Text)> program) =>
        Read(program) is [var first, ..] files
        && first.Name == program[0].Name
        && UsesKit(files)
        && first.StartsWithDeclaration
        && !files.Exists(file => file.DeclaresMain);

    /// <summary>The files of the kit that a program needs. There are none if it does not use the kit.</summary>
    /// <param name="role">What a class of the kit is started as: "checker", "validator" and so on.</param>
    /// <param name="textOf">Reads a blob.</param>
    public static List<(string Name, string Text)> For(JuryProgram program, string role, Func<string, string> textOf)
    {
        var own = Read(program.Files.Where(file => IsSource(file.Name)).Select(file => (file.Name, textOf(file.Blob))));
        if (!UsesKit(own))
        {
            return [];
        }

        // Only the kit's files count as declarers, since a program may have a type of the same name as one of them.
        var words = own.SelectMany(file => file.Words).Concat(Always).ToHashSet();
        List<CSharpText> first =
        [
            .. program.IsKitClass ? new[] { MainOf(own[0], role) } : [],
            .. Files.Value.Where(file => file.Types.Any(words.Contains)),
        ];
        return CSharpText.Reached(first, Files.Value).ConvertAll(file => (file.Name, file.Text));
    }

    private static bool IsSource(string name) => name.EndsWith(".cs", StringComparison.OrdinalIgnoreCase);

    private static List<CSharpText> Read(IEnumerable<(string Name, string Text)> program) =>
        [.. from file in program where IsSource(file.Name) select new CSharpText(file.Name, file.Text)];

    /// <summary>A program may bring its own copy of the kit's files, as an export of a built-in checker does.</summary>
    private static bool UsesKit(List<CSharpText> own) =>
        own.Exists(file => file.NamesKit)
        && !own.Exists(file =>
            Files.Value.Exists(kit => kit.Namespace == file.Namespace && file.Types.Intersect(kit.Types).Any())
        );

    private static CSharpText MainOf(CSharpText first, string role)
    {
        var declared = first.Types.Select(type => $"\"{$"{first.Namespace}.{type}".TrimStart('.')}\"");
        return new CSharpText(
            $"{Folder}/Start.cs",
            $$"""
            namespace Judge.Problems.Hosting;

            internal static class KitStart
            {
                private static int Main(string[] arguments) =>
                    {{char.ToUpperInvariant(role[0])}}{{role[1..]}}Main.Run(arguments, [{{string.Join(
                ", ",
                declared
            )}}]);
            }

            """
        );
    }
}
