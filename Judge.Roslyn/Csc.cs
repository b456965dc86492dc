using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Judge.Roslyn;

/// <summary>
/// Compiles in memory what csc would compile with the same arguments. No state passes from one source to the next
/// except the framework's reference assemblies, which cannot change. No code from a source ever runs here.
/// </summary>
internal sealed class Csc(string folder)
{
    private readonly Dictionary<string, MetadataReference> references = [];

    // Roslyn holds a reference's symbols only weakly. This empty compilation keeps them alive, so that they are not
    // read again for every source.
    private CSharpCompilation? anchor;

    public WarmReply Compile(WarmRequest request)
    {
        var arguments = CSharpCommandLineParser.Default.Parse(request.Arguments, folder, sdkDirectory: null);
        if (arguments.Errors is [var mistake, ..])
        {
            throw new ArgumentException(mistake.ToString());
        }

        var compilation = Create(arguments, request.Files);
        using var image = new MemoryStream();

        // Like csc, stop after the first stage with an error: a missing brace would cause many more in the later ones.
        IEnumerable<Diagnostic> diagnostics = compilation.GetParseDiagnostics();
        if (!HasError(diagnostics))
        {
            diagnostics = diagnostics.Concat(compilation.GetDeclarationDiagnostics());
        }

        if (!HasError(diagnostics))
        {
            using var resources = compilation.CreateDefaultWin32Resources(
                versionResource: true,
                noManifest: false,
                null,
                null
            );
            diagnostics = diagnostics.Concat(
                compilation.Emit(image, win32Resources: resources, options: arguments.EmitOptions).Diagnostics
            );
        }

        var log = string.Concat(
            diagnostics.Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden).Distinct().Select(Line)
        );
        return HasError(diagnostics)
            ? new WarmReply(1, log, [])
            : new WarmReply(0, log, [new NamedBytes(arguments.OutputFileName!, image.ToArray())]);
    }

    private static bool HasError(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    private CSharpCompilation Create(CSharpCommandLineArguments arguments, IReadOnlyList<NamedBytes> files)
    {
        var trees = arguments.SourceFiles.Select(source =>
        {
            var bytes = files.Single(file => Path.GetFullPath(file.Name, folder) == source.Path).Bytes;
            var text = SourceText.From(
                bytes,
                bytes.Length,
                arguments.Encoding,
                arguments.ChecksumAlgorithm,
                throwIfBinaryDetected: true
            );
            return CSharpSyntaxTree.ParseText(text, arguments.ParseOptions, source.Path);
        });
        var options = arguments
            .CompilationOptions.WithSourceReferenceResolver(new SourceFileResolver([], folder))
            .WithStrongNameProvider(new DesktopStrongNameProvider(arguments.KeyFileSearchPaths, folder))
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default);
        var framework = arguments.MetadataReferences.Select(reference => Load(reference.Reference)).ToList();
        if (anchor is null)
        {
            anchor = CSharpCompilation.Create("anchor", references: framework, options: options);
            anchor.GetSpecialType(SpecialType.System_Object);
        }

        return CSharpCompilation.Create(arguments.CompilationName, trees, framework, options);
    }

    private MetadataReference Load(string path) =>
        references.GetValueOrDefault(path) ?? (references[path] = MetadataReference.CreateFromFile(path));

    private string Line(Diagnostic diagnostic)
    {
        var text = CSharpDiagnosticFormatter.Instance.Format(diagnostic);
        return (text.StartsWith(folder + "/", StringComparison.Ordinal) ? text[(folder.Length + 1)..] : text) + "\n";
    }
}
