using System.Text.Json.Serialization;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Packages.Reading;

[JsonConverter(typeof(JsonStringEnumConverter<NoteKind>))]
public enum NoteKind
{
    Taken,
    Repaired,
    LeftOut,
    Made,
    Warning,
}

/// <summary>One line of an import's report.</summary>
/// <param name="Subject">The file, test or setting concerned.</param>
public sealed record ImportNote(NoteKind Kind, string Subject, string Text)
{
    /// <summary>Whether it tells of a repair that rests on a guess, such as that of a code page.</summary>
    [JsonIgnore]
    public bool IsGuess { get; init; }

    /// <summary>
    /// Lines on files that are not imported. Files of one folder that have the same reason share a line.
    /// </summary>
    internal static IEnumerable<ImportNote> LeftOut(IEnumerable<string> paths, Func<string, string> why) =>
        from alike in paths.GroupBy(path => (Folder: path[..(path.IndexOf('/') + 1)], Why: why(path)))
        let count = alike.Count()
        let place = alike.Key.Folder == "" ? "" : $" in {alike.Key.Folder}"
        select new ImportNote(
            NoteKind.LeftOut,
            count <= 3 ? string.Join(", ", alike) : $"{alike.First()} and {count - 1} more files{place}",
            alike.Key.Why
        );

    public override string ToString() => $"{(Kind == NoteKind.LeftOut ? "Left out" : Kind)} {Subject}: {Text}";
}

/// <summary>What a package holds, as one of our problems. Its files are staged, and none is stored yet.</summary>
/// <param name="Format">In words: "plain tests".</param>
/// <param name="Slug">A suggestion, made from the name of the package.</param>
/// <param name="Problem">A test that came without an answer has <see cref="TestCase.HasAnswer"/> false.</param>
public sealed record Import(string Format, string Slug, ProblemDefinition Problem, IReadOnlyList<ImportNote> Notes)
{
    /// <summary>
    /// Whether its only group is a subtask that the upload names, as the folder <c>subtask4/</c> does.
    /// </summary>
    public bool NamesSubtask { get; init; }

    /// <summary>Where the problem's own files lie within the upload.</summary>
    public string Folder { get; init; } = "";

    /// <summary>The blob of each input and answer, by its path from <see cref="Folder"/>.</summary>
    internal IReadOnlyDictionary<string, string> TestPaths { get; init; } = new Dictionary<string, string>();

    /// <summary>The import after the package's programs have run. What they did is added to the report.</summary>
    public Import With(Completed completed) =>
        this with
        {
            Problem = completed.Problem,
            Notes =
            [
                .. Notes,
                .. completed.Done.Select(text => new ImportNote(NoteKind.Made, "by its programs", text)),
                .. completed.Warnings.Select(text => new ImportNote(NoteKind.Warning, "about its programs", text)),
            ],
        };

    /// <summary>
    /// Drops the tests whose answers are missing and cannot be made. The report names each.
    /// </summary>
    public Import WithoutUnanswered()
    {
        var unanswered = Problem.Unanswerable();
        List<Group> groups =
        [
            .. Problem.Groups.Select(group => group with { Tests = [.. group.Tests.Except(unanswered)] }),
        ];
        return unanswered.Count > 0 && groups.Find(group => group.Tests.Count == 0) is { } emptied
            ? throw new BadInputException(
                $"No test of group '{emptied.Name}' has an answer. These inputs have none: "
                    + $"{DefinitionRules.Some(unanswered)}. Name each answer after its input, as in 1.in and 1.out."
            )
            : this with
            {
                Problem = Problem with
                {
                    Tests = [.. Problem.Tests.ExceptBy(unanswered, test => test.Name)],
                    Groups = groups,
                },
                Notes =
                [
                    .. Notes,
                    .. unanswered.Select(name => new ImportNote(
                        NoteKind.LeftOut,
                        $"test {name}",
                        "An input with no answer."
                    )),
                ],
            };
    }
}
