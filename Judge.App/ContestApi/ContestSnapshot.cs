namespace Judge.App.ContestApi;

/// <summary>
/// All the objects of a contest that one viewer may know at one moment. An endpoint lists some of them, and the event
/// feed sends the differences between snapshots, so the two cannot disagree.
/// </summary>
public sealed class ContestSnapshot
{
    internal ContestSnapshot(Dictionary<object, SnapshotPart> parts, DateTimeOffset? started) =>
        (Parts, Started) = (parts, started);

    /// <summary>What a reader of the feed has before its first event.</summary>
    public static ContestSnapshot Empty { get; } = new([], null);

    public ApiItem Contest => Of(ApiEndpoint.Contest).Single();

    public ApiItem State => Of(ApiEndpoint.State).Single();

    /// <summary>The viewer's own. Null for a visitor.</summary>
    public ApiItem? Account => Of(ApiEndpoint.Accounts).SingleOrDefault();

    /// <summary>An object stays under the same key in every snapshot.</summary>
    internal Dictionary<object, SnapshotPart> Parts { get; }

    private DateTimeOffset? Started { get; }

    internal IEnumerable<ApiItem> Of(ApiEndpoint endpoint) =>
        InOrder(Parts.Values.SelectMany(part => part.Items.Values).Where(item => item.Endpoint == endpoint));

    /// <summary>
    /// What brings a reader to this snapshot whose every object is as in one of the known ones. No object comes before
    /// one that it refers to, and none is deleted while another refers to it.
    /// </summary>
    internal SnapshotChanges Since(IReadOnlyList<ContestSnapshot> known)
    {
        Dictionary<(ApiEndpoint, string?), ApiItem> changed = [],
            gone = [];
        List<RunSource> replaced = [];
        foreach (var earlier in known)
        {
            foreach (var key in Parts.Keys.Union(earlier.Parts.Keys))
            {
                var (part, before) = (Parts.GetValueOrDefault(key), earlier.Parts.GetValueOrDefault(key));
                if (part == before)
                {
                    continue;
                }

                foreach (var item in part?.Items.Values.AsEnumerable() ?? [])
                {
                    if (!item.IsSameAs(before?.Items.GetValueOrDefault(item.Key)))
                    {
                        changed[item.Key] = item;
                    }
                }

                foreach (var old in before?.Items.Values.AsEnumerable() ?? [])
                {
                    var item = part?.Items.GetValueOrDefault(old.Key);
                    if (item is null)
                    {
                        gone[old.Key] = new ApiItem(old.Endpoint, old.Id, default);
                    }

                    if (old.Runs is { } runs && !old.IsSameAs(item))
                    {
                        replaced.Add(runs);
                    }
                }
            }
        }

        // Tools keep submissions back until they know of the start, and resolve as soon as the state is final. So the
        // start is told early, and the rest of the state last.
        var start =
            Started is not null && known.Any(earlier => earlier.Started is null)
                ? ApiItem.Of(ApiEndpoint.State, null, new ApiState(Started))
                : null;
        return new SnapshotChanges(
            InOrder(changed.Values).ToLookup(item => item.Endpoint),
            InOrder(gone.Values).Reverse().ToLookup(item => item.Endpoint),
            replaced,
            start
        );
    }

    // Numbers are then in order, which tools rely on for two submissions of one millisecond. A question comes before
    // its answer.
    private static IEnumerable<ApiItem> InOrder(IEnumerable<ApiItem> items) =>
        items.OrderBy(item => item.Id?.Length).ThenBy(item => item.Id, StringComparer.Ordinal);
}

/// <param name="Replaced">Runs that the reader may have, of judgements that have changed or gone.</param>
/// <param name="Start">A state that tells only of the start, for a reader who may not know of it.</param>
internal sealed record SnapshotChanges(
    ILookup<ApiEndpoint, ApiItem> Changed,
    ILookup<ApiEndpoint, ApiItem> Gone,
    List<RunSource> Replaced,
    ApiItem? Start
);
