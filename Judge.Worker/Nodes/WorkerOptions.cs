namespace Judge.Worker.Nodes;

/// <param name="Workers">
/// How many jobs this process runs at once, apart from its spare workers' and a site's uploads and upkeep.
/// </param>
public sealed record WorkerOptions(int Workers)
{
    /// <summary>The key with which a process that is not a site fetches its files from one.</summary>
    public int? KeyId { get; init; }

    public bool IsSite => KeyId is null;
}
