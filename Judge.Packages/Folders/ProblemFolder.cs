using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Files;
using Judge.Packages.Kit;
using Judge.Packages.Reading;
using Judge.Packages.Statements;
using Group = Judge.Core.Problems.Group;

namespace Judge.Packages.Folders;

/// <summary>Reads a problem in this judge's own layout, which <c>judge new</c> writes.</summary>
public static partial class ProblemFolder
{
    public const string FormatName = "a problem folder";

    internal const string Manifest = "judge.yaml",
        Tests = "tests",
        Solutions = "solutions";

    internal static bool Recognises(Package package) => package.Has(Manifest) || BuiltInCopy.IsOne(package);

    internal static ProblemDefinition Read(ImportContext context)
    {
        var package = context.Package;
        if (!package.Has(Manifest))
        {
            BuiltInCopy.Complete(context);
        }

        var settings = YamlValue.Parse(package.ReadText(Manifest), Manifest);
        var problem = ProblemSettings.Read(
            settings,
            ["tolerance", "protocol", "generate", "smallInputs"],
            "needs",
            "arguments",
            "generate"
        );
        context.Taken(Manifest, "The settings and the groups.");
        problem = WithGroupDetails(problem, settings["groups"].AsList());
        problem = new FolderPrograms(context, settings).Add(WithTexts(context, problem));
        problem = FolderTests.Add(context, problem.WithKitProtocols(), settings);
        context.LeaveOut(package.Unread.Where(path => !IsOfTools(path)), _ => "It has no place in a problem folder.");
        ImportContext.RequireAnswerMaker(problem);
        return problem;
    }

    /// <summary>What an IDE needs or leaves, the folder's copy of the kit, and a built-in problem's hashes.</summary>
    internal static bool IsOfTools(string path) =>
        path.Split('/')[0]
            is "bin"
                or "obj"
                or KitSources.Folder
                or "README.md"
                or "tests.tsv"
                or "earlier-answers.tsv"
                or ['.', ..]
        || Path.GetExtension(path) is ".csproj" or ".sln" or ".slnx";

    private static ProblemDefinition WithGroupDetails(ProblemDefinition problem, IReadOnlyList<YamlValue> entries)
    {
        List<Group> groups =
        [
            .. problem.Groups.Zip(entries, (group, entry) =>
                group with
                {
                    Name =
                        TestCase.UniqueName(group.Name, new HashSet<string>()) == group.Name
                            ? group.Name
                            : throw entry["name"].Error("a group's name has only letters, digits and the signs . _ -"),
                    DependsOn = entry.Optional("needs")?.AsTexts() ?? [],
                    ValidatorArguments = entry.Optional("arguments") is { } line
                        ? [new ValidatorArguments(ArgumentText.Split(line.AsText()))]
                        : [],
                }
            ),
        ];
        return groups.Count is 0 or > Bounds.PackageGroups
            ? throw new BadInputException($"{Manifest}: a problem has 1 to {Bounds.PackageGroups} groups.")
            : problem with
            {
                Groups = groups,
            };
    }

    private static ProblemDefinition WithTexts(ImportContext context, ProblemDefinition problem)
    {
        var reader = new StatementReader(context);
        var statements = context.Package.Files.Select(path => StatementName().Match(path)).Where(name => name.Success);
        foreach (var name in statements.OrderBy(name => name.Groups[1].Success))
        {
            reader.Add(name.Value, name.Groups[1].Success ? name.Groups[1].Value : "en");
        }

        const string Editorial = "editorial.md";
        var editorial = context.Package.Has(Editorial)
            ? reader.Convert(Editorial, "en", () => reader.ReadText(Editorial))
            : null;
        return problem with
        {
            Statements = reader.Statements,
            Editorial = editorial ?? "",
            Attachments = reader.Attachments,
        };
    }

    [GeneratedRegex(@"\Astatement(?:\.([a-z]{2,3}(?:-[A-Za-z]{2,4})?))?\.(?:md|tex|html|pdf)\z")]
    private static partial Regex StatementName();
}
