using System.Text.Json;

namespace Judge.Core.Seeds;

/// <summary>The download of a problem's first public inputs, as its job has made it so far.</summary>
public sealed record InputPack(int RevisionId)
{
    /// <summary>The blobs of the inputs from seed 1 on. They are dropped once they are packed.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>The blob of the archive.</summary>
    public string? Zip { get; init; }

    /// <summary>How many inputs the archive has.</summary>
    public int Count { get; init; }

    public static InputPack FromJson(string json) =>
        JsonSerializer.Deserialize<InputPack>(json, JsonSerializerOptions.Web)!;

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);
}
