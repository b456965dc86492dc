using System.Text.Json;

namespace Judge.Core.Seeds;

/// <summary>The best output on each test of a finished contest's problem, as its job has drawn them so far.</summary>
/// <param name="RevisionId">The revision that has the tests.</param>
public sealed record Gallery(int RevisionId, IReadOnlyList<GalleryItem> Items)
{
    /// <summary>Null before the job's first step.</summary>
    public static Gallery? FromJson(string json) =>
        JsonSerializer.Deserialize<Gallery>(json, JsonSerializerOptions.Web) is { Items: not null } found
            ? found
            : null;

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);
}

/// <param name="Value">The raw value that counted.</param>
public sealed record GalleryItem(string Test, int ParticipantId, long SubmissionId, double Value)
{
    public bool IsDone { get; init; }

    /// <summary>A blob of SVG, or null if the program or the painter failed.</summary>
    public string? Picture { get; init; }

    /// <summary>
    /// Outputs are not kept, so the program runs again. One that reads the clock may then do otherwise.
    /// </summary>
    public double? ValueAgain { get; init; }
}
