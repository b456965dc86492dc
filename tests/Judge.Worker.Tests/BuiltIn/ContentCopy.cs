using Judge.Tests;

namespace Judge.Worker.Tests.BuiltIn;

/// <summary>
/// A copy of the catalogue that a test may damage. It has only <c>peykan</c>, with only its reference solution.
/// </summary>
internal sealed class ContentCopy : IDisposable
{
    public const string Yaml = """
        problems:
          - slug: peykan
            title: Old Peykan
            timeLimit: 2
            memoryLimit: 256
            checker: tokens
            groups:
              - { name: "1", points: 100 }
        """;

    public ContentCopy()
    {
        Folder.Write("problems.yaml", Yaml);
        var root = AppContext.BaseDirectory;
        foreach (
            var file in Directory
                .GetFiles(root + "Problems/peykan", "*", SearchOption.AllDirectories)
                .Append(root + "ReferenceSolutions/peykan/Reference.cs")
        )
        {
            Folder.Write(Path.GetRelativePath(root, file), File.ReadAllBytes(file));
        }
    }

    public TemporaryFolder Folder { get; } = new();

    public void Edit(string file, Func<string, string> change) =>
        Folder.Write(file, change(File.ReadAllText(Folder[file])));

    public void Dispose() => Folder.Dispose();
}
