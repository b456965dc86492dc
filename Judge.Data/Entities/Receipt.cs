namespace Judge.Data.Entities;

/// <summary>A request that one web process is handling, or has handled, so that no other does it again.</summary>
public sealed class Receipt
{
    public required string Key { get; set; }

    /// <summary>Encrypted. Null while the request is being handled.</summary>
    public string? Answer { get; set; }

    /// <summary>After this moment the row counts as absent.</summary>
    public DateTimeOffset ExpiresAt { get; set; }
}
