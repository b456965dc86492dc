using System.Text.Json;

namespace Judge.App.ContestApi;

/// <summary>One object of the Contest API, written once for all who read it. It is also an event of the feed.</summary>
/// <param name="Id">Null for the contest and its state.</param>
/// <param name="Json">Empty in an event that deletes the object.</param>
public sealed record ApiItem(ApiEndpoint Endpoint, string? Id, ReadOnlyMemory<byte> Json)
{
    /// <summary>Set on a judgement whose runs the viewer may list.</summary>
    internal RunSource? Runs { get; init; }

    internal (ApiEndpoint, string?) Key => (Endpoint, Id);

    internal static ApiItem Of<T>(ApiEndpoint endpoint, string? id, T value) =>
        new(endpoint, id, JsonSerializer.SerializeToUtf8Bytes(value, ApiJson.Options));

    internal bool IsSameAs(ApiItem? other) =>
        other is not null && Runs == other.Runs && Json.Span.SequenceEqual(other.Json.Span);

    /// <param name="filters">By property. An empty value asks for null.</param>
    internal bool Matches(IReadOnlyDictionary<string, string> filters)
    {
        if (filters.Count == 0)
        {
            return true;
        }

        using var parsed = JsonDocument.Parse(Json);
        return filters.All(filter =>
            (parsed.RootElement.TryGetProperty(filter.Key, out var id) ? id.GetString() ?? "" : "") == filter.Value
        );
    }
}

/// <summary>
/// Stands for a judgement's runs. A large contest has hundreds of thousands, so they are read only as they are sent.
/// </summary>
/// <param name="IsProvisional">When it changes, so does what the viewer may know of the runs.</param>
/// <param name="Tests">The highest ordinal that a run can have.</param>
internal sealed record RunSource(
    long SubmissionId,
    long JudgingId,
    bool IsProvisional,
    int Tests,
    DateTimeOffset Time,
    TimeSpan ContestTime
)
{
    public string IdOf(int ordinal) => $"{SubmissionId}-{ordinal}";
}

/// <summary>
/// Objects that change together, such as one team's. Snapshots share a part for as long as it stays the same, so
/// comparing two of them passes over it at once.
/// </summary>
internal sealed class SnapshotPart(IEnumerable<ApiItem> items)
{
    public Dictionary<(ApiEndpoint, string?), ApiItem> Items { get; } = items.ToDictionary(item => item.Key);

    /// <summary>The earlier part if it holds the same objects, and otherwise this one.</summary>
    public SnapshotPart Or(SnapshotPart? earlier) =>
        earlier?.Items.Count == Items.Count
        && Items.Values.All(item => item.IsSameAs(earlier.Items.GetValueOrDefault(item.Key)))
            ? earlier
            : this;
}
