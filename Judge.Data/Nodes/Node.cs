using System.Text.Json.Serialization;
using Judge.Core.Languages;

namespace Judge.Data.Nodes;

/// <summary>One running <c>judge serve</c> or <c>judge worker</c>, as it describes itself to the others.</summary>
public sealed record Node(Guid Id, string Host, bool IsSite, int Workers, OfferedLanguages Languages)
{
    /// <summary>A worker's key to the site's files.</summary>
    public int? KeyId { get; init; }

    /// <summary>Of the secret in a site's admin link, so that the link works whichever site it reaches.</summary>
    public string? InvitationHash { get; init; }

    /// <summary>Whether its lease holds.</summary>
    [JsonIgnore]
    public bool IsLive { get; init; } = true;
}
