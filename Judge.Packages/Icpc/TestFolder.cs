using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>The settings of a folder of tests, or of one test. They override those that it inherits.</summary>
internal sealed record Settings(YamlValue? Own, Settings? Parent)
{
    private const int LongestArguments = Bounds.IcpcArguments;

    /// <summary>
    /// The nearest value of any of these keys, which are one setting's names in several versions of the format.
    /// </summary>
    public YamlValue? Find(params string[] keys) =>
        keys.Select(key => Own?.Optional(key)).FirstOrDefault(value => value is not null) ?? Parent?.Find(keys);

    public IReadOnlyList<string> CheckerArguments() =>
        Find("output_validator_args", "output_validator_flags") is var value && value is { IsMap: true }
            ? Arguments(value.Optional("flags"))
            : Arguments(value);

    public IReadOnlyList<ValidatorArguments> ValidatorArguments()
    {
        var value = Find("input_validator_args", "input_validator_flags");
        List<ValidatorArguments> all =
            value is not { IsMap: true } ? [new(Arguments(value))]
            : value.Optional("flags") is { } flags && value.Optional("name") is { } name
                ? [new(Arguments(flags), name.AsText())]
            : [.. value.AsMap().Select(entry => new ValidatorArguments(Arguments(entry.Value), entry.Key))];
        return all.Sum(part => 1 + (part.Validator?.Length ?? 0) + LengthOf(part.Arguments)) > LongestArguments
            ? throw TooLong(value!)
            : all.FindAll(part => part.Arguments.Count > 0);
    }

    public static IReadOnlyList<string> Arguments(YamlValue? value) =>
        value is { IsList: false } && value.AsText().Length > LongestArguments ? throw TooLong(value)
        : Manifest.Words(value) is var words && LengthOf(words) > LongestArguments ? throw TooLong(value!)
        : words;

    private static long LengthOf(IReadOnlyList<string> words) => words.Sum(word => 1L + word.Length);

    private static Core.BadInputException TooLong(YamlValue value) =>
        value.Error($"these arguments have more than {LongestArguments} characters.");
}

/// <param name="Stem">Its input's path without the extension.</param>
internal sealed record TestFile(string Stem, Settings Settings);

/// <summary>A folder under <c>data/</c>. Tests and subfolders are in the format's order, which is ordinal.</summary>
internal sealed record TestFolder(string Path, Settings Settings, List<TestFile> Tests, List<TestFolder> Folders)
{
    public const string Sample = "data/sample",
        Secret = "data/secret";

    private const int Deepest = Bounds.TestFolderDepth;

    private static readonly string[] TestKeys =
    [
        "args",
        "input_validator_args",
        "input_validator_flags",
        "output_validator_args",
        "output_validator_flags",
        "input_visualizer_args",
        "output_visualizer_args",
        "full_feedback",
        "hint",
        "description",
    ];

    private static readonly string[] FolderKeys = [.. TestKeys, .. LegacyScoring.Keys, .. ModernScoring.Keys];

    public IEnumerable<TestFolder> AllFolders => Folders.SelectMany(folder => folder.AllFolders).Prepend(this);

    /// <summary>The folder's tests, including those of its subfolders.</summary>
    public List<TestFile> AllTests() =>
        [
            .. AllFolders
                .SelectMany(folder => folder.Tests)
                .OrderBy(test => test.Stem.Replace('/', ' '), StringComparer.Ordinal),
        ];

    public bool Sets(IEnumerable<string> keys) => keys.Any(key => Settings.Own?.Optional(key) is not null);

    public static (TestFolder Samples, TestFolder Secret) Read(Contents contents)
    {
        contents.RequireLinks("data", path => path is "data" or "data/testdata.yaml" or "data/test_group.yaml");
        Array.ForEach([Sample, Secret], folder =>
            contents.RequireLinks(folder, path =>
                System.IO.Path.GetExtension(path) is "" or ".in" or ".ans" or ".yaml" or ".files"
            )
        );
        var root = SettingsOf(contents, "data", null);
        return (Read(contents, Sample, root, 0), Read(contents, Secret, root, 0));
    }

    private static TestFolder Read(Contents contents, string path, Settings parent, int depth)
    {
        if (depth > Deepest)
        {
            throw ImportContext.Refusal(path, $"Folders of tests nest at most {Deepest} deep.");
        }

        var settings = SettingsOf(contents, path, parent);
        var children = contents.Children(path).ToLookup(contents.Package.Has);
        if (children[false].FirstOrDefault(folder => folder.EndsWith(".files", StringComparison.Ordinal)) is { } files)
        {
            throw ImportContext.Refusal(
                files,
                "A test here has one input, and no files of its own beside the submission."
            );
        }

        return new TestFolder(
            path,
            settings,
            [
                .. children[true]
                    .Where(file => file.EndsWith(".in", StringComparison.Ordinal))
                    .Select(file => file[..^3])
                    .Select(stem => new TestFile(stem, Checked(contents.Yaml($"{stem}.yaml"), TestKeys, settings))),
            ],
            [
                .. children[false]
                    .Select(folder => Read(contents, folder, settings, depth + 1))
                    .Where(folder => folder.Tests.Count + folder.Folders.Count > 0),
            ]
        );
    }

    private static Settings SettingsOf(Contents contents, string folder, Settings? parent)
    {
        var own = contents.Yaml($"{folder}/test_group.yaml", $"{folder}/testdata.yaml");
        return own?.Optional("static_validation_score") is { } score
                ? throw score.Error("a static validator, which judges a submission's source, cannot be run here.")
            : own?.Optional("grading") is { } grading && grading.AsChoice(("default", false), ("custom", true))
                ? throw grading.Error(
                    "a custom grader works out this package's scores, and it cannot be run here. "
                        + "Express the scoring with the default grader's flags."
                )
            : Checked(own, FolderKeys, parent);
    }

    private static Settings Checked(YamlValue? own, string[] keys, Settings? parent) =>
        own?.WithKeys(keys).Optional("args") is { } arguments && Manifest.Words(arguments).Count > 0
            ? throw arguments.Error("'args' gives the submission command-line arguments, which this judge does not.")
            : new Settings(own, parent);
}
