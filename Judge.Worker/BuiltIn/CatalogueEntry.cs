using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Judge.Packages.Folders;
using Judge.Problems;

namespace Judge.Worker.BuiltIn;

/// <summary>
/// One built-in problem: its entry in <c>problems.yaml</c>, its code, and its files in <c>Problems</c> and
/// <c>ReferenceSolutions</c>.
/// </summary>
public sealed class CatalogueEntry
{
    /// <summary>The language of every solution in <c>ReferenceSolutions</c>.</summary>
    internal const string SolutionLanguage = "csharp";

    private readonly string root;
    private readonly Lazy<ProblemDefinition> outline;
    private readonly Lazy<IReadOnlyList<PinnedTest>> pins;

    internal CatalogueEntry(string root, BuiltInProblem code, ProblemDefinition listed)
    {
        (this.root, Code) = (root, code);
        outline = new(() =>
            listed with
            {
                Statements = ReadStatements(),
                Editorial = UserFile.ReadText(Path.Combine(Folder, "editorial.md")),
                JurySolutions = ReadSolutions(),
            }
        );
        pins = new(() => File.Exists(PinFile) ? PinnedTest.ReadAll(PinFile) : []);
    }

    public string Slug => Code.Slug;

    public BuiltInProblem Code { get; }

    public Yardstick? Yardstick { get; init; }

    /// <summary>The problem without its tests.</summary>
    public ProblemDefinition Outline => outline.Value;

    /// <summary>
    /// The hidden tests as <c>tests.tsv</c> lists them. The list is empty until that file has been written.
    /// </summary>
    public IReadOnlyList<PinnedTest> Pins => pins.Value;

    /// <summary>
    /// The hashes of the answers that an earlier release's reference solution gave. A stored revision may still name
    /// them.
    /// </summary>
    public IReadOnlyList<string> EarlierAnswers =>
        field ??=
            Path.Combine(Folder, "earlier-answers.tsv") is var path && File.Exists(path)
                ? [.. UserFile.ReadText(path).TrimEnd().Split('\n').Skip(1).Select(line => line.Split('\t')[^1])]
                : [];

    public string PinFile => Path.Combine(Folder, "tests.tsv");

    private string Folder => Path.Combine(root, "Problems", Slug);

    /// <summary>
    /// Builds the problem with its tests. The samples are stored at once. The hidden tests are only named by their
    /// hashes, and <see cref="TestBuilder"/> generates them later.
    /// </summary>
    public ProblemDefinition Define(IReadOnlyList<PinnedTest> hidden, BlobStore blobs)
    {
        var samples = StoreSamples(blobs);
        return Outline with
        {
            Tests = [.. samples, .. hidden.Select(pin => pin.Test)],
            Objective = Outline.Objective is { } objective
                ? objective with
                {
                    Reference = hidden.Average(pin => pin.RawValue),
                }
                : null,
            Groups =
            [
                .. Outline.Groups.Select(group =>
                    group with
                    {
                        Tests =
                        [
                            .. ProblemSettings.SamplesIn(group, Outline, samples),
                            .. hidden.Where(pin => pin.Groups.Contains(group.Name)).Select(pin => pin.Test.Name),
                        ],
                    }
                ),
            ],
        };
    }

    private static IEnumerable<string> FilesIn(
        string folder,
        string pattern,
        SearchOption depth = SearchOption.TopDirectoryOnly
    ) =>
        Directory.Exists(folder)
            ? Directory.GetFiles(folder, pattern, depth).Order(StringComparer.Ordinal)
            : throw new BadInputException($"The folder {folder} is missing.");

    private List<TestCase> StoreSamples(BlobStore blobs) =>
        [
            .. FilesIn(Path.Combine(Folder, "samples"), "*.in")
                .OrderBy(path => path.Length)
                .Select(path => new TestCase(
                    $"sample-{Path.GetFileNameWithoutExtension(path)}",
                    blobs.Add(UserFile.ReadBytes(path)),
                    blobs.Add(UserFile.ReadBytes(Path.ChangeExtension(path, ".ans")))
                )
                {
                    IsSample = true,
                }),
        ];

    private List<Statement> ReadStatements() =>
        [
            new Statement("en", UserFile.ReadText(Path.Combine(Folder, "statement.md"))),
            .. FilesIn(Folder, "statement.*.md")
                .Select(path => new Statement(Path.GetFileName(path).Split('.')[1], UserFile.ReadText(path))),
        ];

    private List<JurySolution> ReadSolutions()
    {
        var folder = Path.Combine(root, "ReferenceSolutions", Slug);
        var reference = Path.Combine(folder, "Reference.cs");
        return
        [
            .. FilesIn(folder, "*.cs", SearchOption.AllDirectories)
                .Prepend(reference)
                .Distinct()
                .Select(path => ReadSolution(path, Path.GetRelativePath(folder, path))),
        ];
    }

    private static JurySolution ReadSolution(string path, string name)
    {
        var source = UserFile.ReadText(path);
        return DeclaredResult.Of(source, path) is { Score: not null } expected
            ? new JurySolution(name, SolutionLanguage, source, expected)
            : throw DeclaredResult.Missing(path);
    }
}
