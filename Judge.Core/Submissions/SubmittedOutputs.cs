namespace Judge.Core.Submissions;

/// <summary>
/// A submission to an output-only problem. It is stored as a source that lists blobs, under a language that nobody can
/// choose: whoever could write that list could name the jury's answers.
/// </summary>
/// <param name="Blobs">By the test's name.</param>
public sealed record SubmittedOutputs(IReadOnlyDictionary<string, string> Blobs)
{
    public const string Language = "output";

    public static SubmittedOutputs Parse(string text) =>
        new(
            text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split("  ", 2))
                .ToDictionary(fields => fields[1], fields => fields[0])
        );

    /// <summary>As <c>sha256sum</c> writes it.</summary>
    public string ToText() => string.Concat(Blobs.Select(output => $"{output.Value}  {output.Key}\n"));
}
