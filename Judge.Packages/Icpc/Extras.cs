using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Folders;

namespace Judge.Packages.Icpc;

/// <summary>
/// What an exported problem has and the format cannot express. It adds to the package's own files, and refers to them
/// by their paths.
/// </summary>
internal sealed record Extras
{
    public const string Folder = "judge-extras",
        File = $"{Folder}/settings.json",
        CheckerFolder = $"{Folder}/checker",
        PainterFolder = $"{Folder}/painter",
        CheckerTestFolder = $"{Folder}/{LabelledOutputs.Folder}",
        ScorerFolder = $"{Folder}/scorer",
        SolutionFolder = $"{Folder}/solutions";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
    };

    public string About { get; init; } =
        "Settings that the 2025-09 format cannot express. 'judge import' reads them; other judges do not.";

    /// <summary>How a judge that reads only the format will differ.</summary>
    public List<string> Differences { get; init; } = [];

    /// <summary>Whether the package has this file, and so is one of our exports.</summary>
    [JsonIgnore]
    public bool IsPresent { get; private init; }

    public IReadOnlyDictionary<string, double>? TimeFactors { get; init; }

    /// <summary>Without its scorer, which is among the package's files.</summary>
    public ScoreTree? ScoreTree { get; init; }

    public string? BuiltIn { get; init; }

    /// <summary>
    /// The built-in checker whose source was exported as the output validator. An import uses the built-in checker
    /// again if that source is unchanged. On an interactive problem, this is the comparison that runs after the
    /// interactor.
    /// </summary>
    public CheckerChoice? Checker { get; init; }

    public Objective? Objective { get; init; }

    public ContestTerms? ContestTerms { get; init; }

    public string? InputFile { get; init; }

    public string? OutputFile { get; init; }

    /// <summary>The exact limit on source size, since the format counts only whole KiB.</summary>
    public int? SourceBytes { get; init; }

    /// <summary>Set only if the limit is not a whole number of the format's units, as are the two after it.</summary>
    public long? MemoryBytes { get; init; }

    public long? OutputBytes { get; init; }

    public double? JurySeconds { get; init; }

    public IReadOnlyList<string>? Macros { get; init; }

    public int? ScoreDecimals { get; init; }

    public Generation? SmallCases { get; init; }

    /// <summary>The ids of the permitted languages, since several may share one code of the format.</summary>
    public IReadOnlyList<string>? Languages { get; init; }

    public string? FirstStatement { get; init; }

    public Dictionary<string, ProgramExtra> Programs { get; init; } = [];

    public List<LinkedExtra> Linked { get; init; } = [];

    public Dictionary<string, GroupExtra> Groups { get; init; } = [];

    /// <summary>In the order of judging.</summary>
    public List<TestExtra> Tests { get; init; } = [];

    /// <summary>The reference solution first.</summary>
    public List<SolutionExtra> Solutions { get; init; } = [];

    public static Extras Read(Contents contents)
    {
        if (contents.Find(File) is null)
        {
            return new Extras();
        }

        try
        {
            using var document = JsonDocument.Parse(contents.Package.ReadText(File));
            RequirePlain(document.RootElement);
            var extras = document.Deserialize<Extras>(Json)!;

            // The serializer reads "A, B" as a value of any enum. Writing the result refuses such a nameless value.
            extras.ToJson();
            contents.Context.Taken(File, "Settings that this judge adds to the format.");
            return extras with { IsPresent = true };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadInputException(
                $"{File} is damaged: {error.Message} Export the problem again, or delete the file.",
                error
            );
        }
    }

    /// <summary>
    /// Checks that a comparison from the file is a standard one, and drops any program that came with it.
    /// </summary>
    public static CheckerChoice Comparison(CheckerChoice given) =>
        given
            is {
                Kind: not (CheckerKind.Uploaded or CheckerKind.BuiltIn),
                AbsoluteTolerance: >= 0,
                RelativeTolerance: >= 0
            }
            ? given with
            {
                Program = null,
            }
            : throw new BadInputException(
                $"{File} has a comparison that is not a standard one. Export the problem again, or delete the file."
            );

    public static List<string>? WorkingFilesOf(IEnumerable<ProgramFile> files) =>
        files.Where(file => file.InWorkingFolder).Select(file => file.Name).ToList() is [_, ..] names ? names : null;

    /// <summary>
    /// The exact limits. One that was changed in <c>problem.yaml</c> after the export stays as it is there.
    /// </summary>
    public Limits Exact(Limits stated) =>
        stated with
        {
            Source =
                SourceBytes is { } bytes && new ByteSize(bytes).Kilobytes == stated.Source.Kilobytes
                    ? new(bytes)
                    : stated.Source,
            Memory = Exact(MemoryBytes, stated.Memory),
            Output = Exact(OutputBytes, stated.Output),
            JuryTime =
                JurySeconds is { } seconds && Math.Ceiling(seconds) == stated.JuryTime.TotalSeconds
                    ? TimeSpan.FromSeconds(seconds)
                    : stated.JuryTime,
        };

    public IReadOnlyDictionary<string, double>? SortedTimeFactors() =>
        TimeFactors is null ? null : Core.Languages.TimeFactors.Of(TimeFactors);

    public string ToJson() => JsonSerializer.Serialize(this, Json) + "\n";

    private static ByteSize Exact(long? bytes, ByteSize stated) =>
        bytes is { } exact && Math.Ceiling(new ByteSize(exact).Megabytes) == stated.Megabytes ? new(exact) : stated;

    // The serializer lets a null into a list, and a number overflow to infinity.
    private static void RequirePlain(JsonElement value)
    {
        if (
            value.ValueKind == JsonValueKind.Null
            || (
                value.ValueKind == JsonValueKind.Number
                && !(value.TryGetDouble(out var number) && Math.Abs(number) < 1e100)
            )
        )
        {
            throw new JsonException("It holds a null, or a number that is too large.");
        }

        IEnumerable<JsonElement> children = value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray(),
            JsonValueKind.Object => value.EnumerateObject().Select(property => property.Value),
            _ => [],
        };
        foreach (var child in children)
        {
            RequirePlain(child);
        }
    }
}
