using Judge.Core;

namespace Judge.App.Standings;

/// <summary>Which of a contest's tables is wanted.</summary>
public enum StandingsKind
{
    Official,

    /// <summary>
    /// The official and the virtual participants together. A viewer who is competing virtually sees the others as they
    /// stood at the same minute.
    /// </summary>
    Virtual,

    /// <summary>What each user submitted after the end. It has no times and no penalty.</summary>
    Upsolving,
}

public static class StandingsKinds
{
    /// <summary>Reads the <c>view</c> of an address. Null when it is left out.</summary>
    public static StandingsKind? Parse(string? word) =>
        word?.ToLowerInvariant() switch
        {
            null or "" => null,
            "official" => StandingsKind.Official,
            "virtual" => StandingsKind.Virtual,
            "upsolving" => StandingsKind.Upsolving,
            _ => throw new BadInputException($"There is no view '{word}'. Choose official, virtual or upsolving."),
        };
}
