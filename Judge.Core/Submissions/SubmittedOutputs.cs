namespace Judge.Core.Submissions;

/// <summary>
/// A submission to an output-only problem. It is stored as a source text that lists the outputs' blobs. Users cannot
/// choose its language, because anyone who could write that list could name the jury's answers in it.
/// </summary>
/// <param name="Blobs">The hash of each output, by test name.</param>
public sealed record SubmittedOutputs(IReadOnlyDictionary<string, string> Blobs)
{
    public const string Language = "output";

    public static SubmittedOutputs Parse(string text) =>
        new(
            text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split("  ", 2))
                .ToDictionary(fields => fields[1], fields => fields[0])
        );

    /// <summary>Writes the list in the format of <c>sha256sum</c>.</summary>
    public string ToText() => string.Concat(Blobs.Select(output => $"{output.Value}  {output.Key}\n"));
}
