using System.Text.Json.Serialization;
using Judge.Core.Languages;

namespace Judge.Data.Nodes;

/// <summary>One running <c>judge serve</c> or <c>judge worker</c>, as it describes itself to the others.</summary>
public sealed record Node(Guid Id, string Host, bool IsSite, int Workers, OfferedLanguages Languages)
{
    /// <summary>For a remote worker, the id of the key with which it reads and stores the site's files.</summary>
    public int? KeyId { get; init; }

    /// <summary>
    /// The hash of the secret in this site's admin link. The other sites read it, so that the link works on any of
    /// them.
    /// </summary>
    public string? InvitationHash { get; init; }

    /// <summary>Whether the process's lease has not expired.</summary>
    [JsonIgnore]
    public bool IsLive { get; init; } = true;
}
