namespace Judge.Data.Entities;

/// <summary>
/// What a worker on another machine shows the site to read and add files. It opens nothing else. Only its hash is
/// stored.
/// </summary>
public sealed class WorkerKey
{
    public int Id { get; set; }

    /// <summary>The host that made it.</summary>
    public required string Name { get; set; }

    public required string Hash { get; set; }

    public DateTimeOffset CreatedAt { get; set; }

    public bool IsRevoked { get; set; }
}
