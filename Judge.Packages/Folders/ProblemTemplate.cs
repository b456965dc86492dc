using Judge.Core;
using Judge.Packages.Files;
using Judge.Packages.Kit;

namespace Judge.Packages.Folders;

/// <summary>A small, complete problem to start from.</summary>
/// <param name="Kind">Its folder in <c>Templates</c>.</param>
public sealed record ProblemTemplate(string Kind, string Label, string Summary)
{
    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <!-- For your editor only: it gives completion, and shows errors. The judge does not read this file. -->
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <Nullable>enable</Nullable>
            <AllowUnsafeBlocks>true</AllowUnsafeBlocks>
          </PropertyGroup>
        </Project>

        """;

    public static IReadOnlyList<ProblemTemplate> All { get; } =
    [
        new("tokens", "One right answer", "The output is compared word by word. It has two subtasks."),
        new("checker", "Many right answers", "A checker decides, and a painter draws the output."),
        new("scored", "Scored", "Some right answers are better than others."),
        new("interactive", "Interactive", "The program asks, and an interactor answers."),
    ];

    public static ProblemTemplate Of(string? kind) =>
        All.FirstOrDefault(template => template.Kind == kind)
        ?? throw new BadInputException(
            $"There is no template '{kind}'. Choose one of: {string.Join(", ", All.Select(one => one.Kind))}."
        );

    /// <summary>The files of a folder with a copy of a built-in problem.</summary>
    public static List<(string Name, string Text)> CopyOf(string slug) =>
        BuiltInCopy.Slugs.Contains(slug)
            ? WithProject(BuiltInCopy.FilesOf(slug))
            : throw new BadInputException(
                $"There is no built-in problem '{slug}'. Choose one of: {string.Join(", ", BuiltInCopy.Slugs)}."
            );

    /// <summary>The files of a folder with this problem.</summary>
    public List<(string Name, string Text)> Files() => WithProject(ShippedFiles.Under($"Templates/{Kind}"));

    public Package Open() => Package.OfTexts(Kind, ShippedFiles.Under($"Templates/{Kind}"));

    private static List<(string Name, string Text)> WithProject(IEnumerable<(string Name, string Text)> files) =>
        [.. files, ("Problem.csproj", Project), (".gitignore", "bin/\nobj/\n"), .. KitSources.All];
}
