using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Judge.Core.Problems;

/// <summary>
/// Computes a problem's keys from the parts that <see cref="ProblemFields"/> lists. A key is the hash of a JSON text.
/// Keys are stored, so that text must stay the same, byte for byte, from release to release.
/// </summary>
internal static class ProblemKeys
{
    /// <summary>
    /// Leaves out nulls and zeros, so that a new setting changes no key of a problem that does not use it.
    /// </summary>
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    };

    /// <summary>
    /// The order of the parts in stored keys. A new part needs no place here: it follows these, by name.
    /// </summary>
    private static readonly string[] StoredOrder =
    [
        .. "input answer checker checkerArguments worth scored time memory output interactor passes".Split(' '),
        .. "inputFile outputFile linked outputFor objective tests groups".Split(' '),
    ];

    private static readonly ILookup<KeyKind, KeyPart> Parts = ProblemFields
        .All.SelectMany(field => field.KeyParts)
        .OrderBy(part => Array.IndexOf(StoredOrder, part.Name) is >= 0 and var place ? place : int.MaxValue)
        .ThenBy(part => part.Name, StringComparer.Ordinal)
        .ToLookup(part => part.Key);

    /// <summary>
    /// The key hashes every test, and a live page compares the same definitions each time it is drawn.
    /// </summary>
    private static readonly ConditionalWeakTable<ProblemDefinition, string> KnownOutcomes = [];

    public static string Judging(ProblemDefinition problem) => Hash(ValuesOf(KeyKind.Judging, problem, null));

    public static string Outcome(ProblemDefinition problem) =>
        KnownOutcomes.GetValue(problem, static one =>
            Judging(one.Objective is { } objective ? one with { Objective = objective with { Label = "" } } : one)
        );

    public static string Result(ProblemDefinition problem, TestCase test) =>
        Hash(ValuesOf(KeyKind.Result, problem, test));

    /// <summary>
    /// While the linked files are its only part, this key is the hash of their value without its name.
    /// </summary>
    public static string Compiling(ProblemDefinition problem)
    {
        var values = ValuesOf(KeyKind.Compiling, problem, null);
        return Hash(values.Count == 1 ? values.GetAt(0).Value : values);
    }

    private static OrderedDictionary<string, object> ValuesOf(KeyKind key, ProblemDefinition problem, TestCase? test)
    {
        OrderedDictionary<string, object> values = [];
        foreach (var part in Parts[key])
        {
            if (part.Read(problem, test) is { } value)
            {
                values.Add(part.Name, value);
            }
        }

        return values;
    }

    private static string Hash(object value) => ContentHash.Of(JsonSerializer.SerializeToUtf8Bytes(value, Json))[..32];
}
