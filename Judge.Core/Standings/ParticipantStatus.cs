namespace Judge.Core.Standings;

/// <summary>The jury's ruling on a participant. It is stored by number, and tables list rows in this order.</summary>
public enum ParticipantStatus
{
    Ranked = 0,

    /// <summary>Has results but no rank, and changes no other row: takes no star and sets no record.</summary>
    Unranked = 1,

    /// <summary>Has neither results nor a rank, and may not submit.</summary>
    Disqualified = 2,
}

public static class ParticipantStatuses
{
    /// <summary>The word in tables, forms and the API.</summary>
    public static string InWords(this ParticipantStatus status) => status.ToString().ToLowerInvariant();

    public static ParticipantStatus Parse(string? word) =>
        Array.FindAll(Enum.GetValues<ParticipantStatus>(), status => status.InWords() == word) is [var found]
            ? found
            : throw new BadInputException("A participant's status is ranked, unranked or disqualified.");
}
