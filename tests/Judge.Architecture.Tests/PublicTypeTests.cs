using System.Text.RegularExpressions;
using Judge.Tests;
using Mono.Cecil;

namespace Judge.Architecture.Tests;

public partial class PublicTypeTests
{
    [Theory]
    [InlineData("Judge.Core")]
    [InlineData("Judge.Packages")]
    [InlineData("Judge.Data")]
    [InlineData("Judge.App")]
    [InlineData("Judge.Worker")]
    [InlineData("Judge.Web")]
    public void A_type_is_public_only_if_another_project_needs_it(string project)
    {
        var types = Project
            .Named(project)
            .Module.Types.Where(type => type.IsPublic && !type.Namespace.Contains("Migrations"))
            .ToHashSet();
        var words = WordsOutside(project);

        // A caller names an extension method without its class, and gets the types in a signature without naming them.
        // Razor finds only public tag helpers.
        var needed = new Queue<TypeDefinition>(
            types.Where(type =>
                words.Contains(type.Name.Split('`')[0])
                || type.BaseType?.Name == "TagHelper"
                || type.Methods.Any(method => method.IsPublic && IsExtension(method) && words.Contains(method.Name))
            )
        );
        Assert.NotEmpty(needed);
        while (needed.TryDequeue(out var type))
        {
            if (types.Remove(type))
            {
                ExposedBy(type).SelectMany(Project.PartsOf).OfType<TypeDefinition>().ToList().ForEach(needed.Enqueue);
            }
        }

        Assert.True(types.Count == 0, $"Make these internal: {string.Join(" ", types.Select(type => type.Name))}");
    }

    private static bool IsExtension(MethodDefinition method) =>
        method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "ExtensionAttribute");

    private static IEnumerable<TypeReference?> ExposedBy(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Where(field => field.IsPublic).Select(field => field.FieldType),
            .. type.Methods.Where(method => method.IsPublic || method.IsFamily).SelectMany(Project.SignatureOf),
            .. type.NestedTypes.Where(nested => nested.IsNestedPublic).SelectMany(ExposedBy),
        ];

    /// <summary>The words in the code of all other projects. A project's own tests see its internal types.</summary>
    private static HashSet<string> WordsOutside(string project) =>
        [
            .. from folder in Directory
                .GetDirectories(Checkout.PathOf(""), "Judge.*")
                .Concat(Directory.GetDirectories(Checkout.PathOf("tests")))
            where Path.GetFileName(folder) != project && Path.GetFileName(folder) != $"{project}.Tests"
            from file in Directory.EnumerateFiles(folder, "*.cs*", SearchOption.AllDirectories)
            where Path.GetExtension(file) is ".cs" or ".cshtml"
            from word in Word().Matches(File.ReadAllText(file))
            select word.Value,
        ];

    [GeneratedRegex(@"\b[A-Z]\w*")]
    private static partial Regex Word();
}
