using System.Collections;
using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Reading;
using YamlDotNet.Serialization;

namespace Judge.Packages.Icpc.Export;

/// <summary>The files of a package that is being exported. Blobs are opened only when it is written.</summary>
internal sealed class ExportedPackage(ProblemDefinition problem, IBlobStore blobs, SourceLanguages languages)
{
    private static readonly ISerializer Yaml = new SerializerBuilder()
        .DisableAliases()
        .WithQuotingNecessaryStrings(quoteYaml1_1Strings: true)
        .Build();

    public ProblemDefinition Problem => problem;

    public SourceLanguages Languages => languages;

    public SortedDictionary<string, Func<Stream>> Files { get; } = new(StringComparer.Ordinal);

    public Extras Extras { get; set; } = new();

    /// <summary>
    /// Whether the problem has the shape that a pass-fail package is imported as: one group with every test.
    /// </summary>
    public bool IsPassFail { get; } =
        problem is { Objective: null, ScoreTree: null, Groups: [{ Rule: GroupRule.AllOrNothing, Points: 100 } only] }
        && problem.Samples.All(sample => only.Tests.Contains(sample.Name));

    public static BadInputException Refusal(string why) =>
        new($"This problem cannot be exported as an ICPC package. {why}");

    /// <summary>Drops the entries whose value is null or an empty list.</summary>
    public static Dictionary<string, object?> Map(Dictionary<string, object?> entries) =>
        entries
            .Where(entry =>
                entry.Value is not null
                && !(entry.Value is IEnumerable list and not string && !list.Cast<object>().Any())
            )
            .ToDictionary();

    /// <summary>A name that the format allows, with no dot in it.</summary>
    public static string SafeName(string name) =>
        string.Concat(name.Take(100).Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_')).TrimStart('-')
            is { Length: > 0 } plain
            ? plain
            : "_";

    /// <summary>A file name that the format allows. It keeps the extension.</summary>
    public static string SafeFileName(string name) =>
        Contents.IsName(name)
            ? name
            : $"{SafeName(Path.GetFileNameWithoutExtension(name))}.{SafeName(Path.GetExtension(name).TrimStart('.'))}";

    public string TextOf(string blob)
    {
        using var reader = new StreamReader(blobs.Open(blob));
        return reader.ReadToEnd();
    }

    public void AddBlob(string path, string blob) => Add(path, () => blobs.Open(blob));

    public void AddFiles(string folder, IEnumerable<ProgramFile> files) =>
        files.ToList().ForEach(file => AddBlob($"{folder}/{file.Name}", file.Blob));

    public void AddText(string path, string text) =>
        Add(path, () => new MemoryStream(Encoding.UTF8.GetBytes(text is "" or [.., '\n'] ? text : text + "\n")));

    public void AddYaml(string path, Dictionary<string, object?> entries) => AddText(path, Yaml.Serialize(entries));

    public void NoteDifferenceIf(bool applies, string difference)
    {
        if (applies && !Extras.Differences.Contains(difference))
        {
            Extras.Differences.Add(difference);
        }
    }

    private void Add(string path, Func<Stream> open)
    {
        if (!path.Split('/').All(Contents.IsName) || !Files.TryAdd(path, open))
        {
            throw Refusal(
                $"It would have the file {path} twice, or under a name that the format does not allow. "
                    + "Rename it with letters a to z, digits and _ . -"
            );
        }
    }
}
