using System.Text.RegularExpressions;
using Judge.Packages.Files;
using Judge.Packages.Kit;
using Judge.Packages.Reading;

namespace Judge.Packages.Folders;

/// <summary>
/// A built-in problem as a <see cref="ProblemFolder"/>. Its own folder lacks its settings, its checker and its
/// solutions, which the source tree keeps elsewhere, so a copy of that folder gets them from here.
/// </summary>
internal static partial class BuiltInCopy
{
    public const string Pins = "tests.tsv";

    private const string Generator = "Generator.cs";

    public static IEnumerable<string> Slugs =>
        ShippedFiles
            .Under("Problems")
            .Where(file => Path.GetFileName(file.Name) == Pins)
            .Select(file => file.Name.Split('/')[0]);

    public static bool IsOne(Package package) => package.Has(Pins) && package.Has(Generator);

    public static IEnumerable<(string Name, string Text)> FilesOf(string slug) =>
        [.. ShippedFiles.Under($"Problems/{slug}").Where(file => file.Name != Pins), .. Lacking(slug)];

    /// <summary>The folders of the other problems whose code a folder shares, as its using lines say.</summary>
    public static IEnumerable<string> BorrowedBy(string folder) =>
        ShippedFiles
            .Under(folder)
            .SelectMany(file => UsedProblem().Matches(file.Text))
            .Select(used => used.Groups[1].Value.ToLowerInvariant())
            .Intersect(Slugs)
            .Select(slug => $"Problems/{slug}")
            .Except([folder]);

    /// <summary>Adds what the copy lacks. The original is known by its namespace, or else by its hashes.</summary>
    public static void Complete(ImportContext context)
    {
        var package = context.Package;
        var space = new CSharpText(Generator, package.ReadText(Generator)).Namespace;
        var pins = package.ReadText(Pins).Trim();
        var slug = Slugs.FirstOrDefault(one =>
            space.Equals($"Judge.Problems.{one}", StringComparison.OrdinalIgnoreCase)
        )
            ?? Slugs.FirstOrDefault(one => ShippedFiles.All[$"Problems/{one}/{Pins}"].Trim() == pins)
            ?? throw ImportContext.Refusal(
                package.Name,
                $"It has no {ProblemFolder.Manifest}, and is no copy of a built-in problem. 'judge new' writes that file."
            );
        var hasChecker = package.Files.Any(IsChecker);
        var hasSolutions = package.Files.Any(path => Path.GetFileName(path) == "Reference.cs");
        package.AddTexts(
            Lacking(slug)
                .Where(file => !(hasChecker && IsChecker(file.Name)))
                .Where(file =>
                    !(hasSolutions && file.Name.StartsWith($"{ProblemFolder.Solutions}/", StringComparison.Ordinal))
                )
        );
        context.Warn(
            package.Name,
            $"It is a copy of '{slug}', and takes from there the settings, checker and solutions that it lacks. "
                + $"To change those too, start from 'judge new DIR --from {slug}'."
        );

        static bool IsChecker(string path) =>
            !path.Contains('/') && path.EndsWith("Checker.cs", StringComparison.Ordinal);
    }

    private static IEnumerable<(string Name, string Text)> Lacking(string slug)
    {
        var entry = Entry()
            .Matches(ShippedFiles.All["problems.yaml"] + "\n")
            .Single(one => one.Groups[1].Value == slug);
        var keys = entry
            .Groups[2]
            .Captures.Select(line => line.Value)
            .Where(line => !line.StartsWith("yardstick:", StringComparison.Ordinal));
        return
        [
            (ProblemFolder.Manifest, string.Concat(keys)),
            .. ShippedFiles
                .Under("Checkers")
                .Where(file => file.Name.Equals($"{slug}Checker.cs", StringComparison.OrdinalIgnoreCase)),
            .. ShippedFiles
                .Under($"ReferenceSolutions/{slug}")
                .Select(file => ($"{ProblemFolder.Solutions}/{file.Name}", file.Text)),
            .. from other in BorrowedBy($"Problems/{slug}")
            from file in ShippedFiles.Under(other)
            where Path.GetExtension(file.Name) == ".cs"
            select ($"{Path.GetFileName(other)}/{file.Name}", file.Text),
        ];
    }

    [GeneratedRegex(@"^  - slug: (\w+)\n(?:    (.*\n))+", RegexOptions.Multiline)]
    private static partial Regex Entry();

    [GeneratedRegex(@"^using (?:static )?Judge\.Problems\.(\w+)", RegexOptions.Multiline)]
    private static partial Regex UsedProblem();
}
