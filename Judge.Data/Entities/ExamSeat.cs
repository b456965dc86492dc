namespace Judge.Data.Entities;

/// <summary>Where one user sits in an exam, and what they did last. Each member of a team has their own.</summary>
public sealed class ExamSeat
{
    public int ContestId { get; set; }

    public int UserId { get; set; }

    /// <summary>
    /// The session that holds the seat, in an exam that allows one browser. Null until it is taken, and once it is
    /// released.
    /// </summary>
    public string? SessionKey { get; set; }

    /// <summary>The browser that holds the seat. It keeps the seat when the pupil has to sign in again there.</summary>
    public string? BrowserId { get; set; }

    /// <summary>Such as "Firefox on Windows".</summary>
    public string Browser { get; set; } = "";

    public string Address { get; set; } = "";

    /// <summary>Null for a pupil who has only been refused so far.</summary>
    public DateTimeOffset? SeenAt { get; set; }

    /// <summary>Such as "Opened problem A".</summary>
    public string Action { get; set; } = "";

    public DateTimeOffset? ActedAt { get; set; }

    /// <summary>How many requests were refused. It also counts those that have left the log.</summary>
    public int Refusals { get; set; }
}

/// <summary>Stored by number.</summary>
public enum ExamEventKind
{
    /// <summary>Refused: the request was for something outside the exam.</summary>
    Outside = 0,

    /// <summary>Refused: it came from an address that the exam does not allow.</summary>
    WrongAddress = 1,

    /// <summary>Refused: another browser holds the seat.</summary>
    SecondBrowser = 2,

    /// <summary>Refused: it came with a token, or from a submit client.</summary>
    Client = 3,

    /// <summary>The pupil arrived, or went on from another browser or address.</summary>
    Arrived = 4,

    Released = 5,

    /// <summary>It is logged because a visitor may see more of the site than a pupil in an exam.</summary>
    SignedOut = 6,
}

/// <summary>A line of an exam's log. The same thing happening again raises the count of its line.</summary>
public sealed class ExamEvent
{
    public long Id { get; set; }

    public int ContestId { get; set; }

    public int UserId { get; set; }

    public ExamEventKind Kind { get; set; }

    /// <summary>The path that was asked for, if it matters.</summary>
    public string Path { get; set; } = "";

    public string Browser { get; set; } = "";

    public string Address { get; set; } = "";

    public int Count { get; set; } = 1;

    /// <summary>When it happened last.</summary>
    public DateTimeOffset At { get; set; }
}

/// <summary>What a pupil has in the editor during an exam, so that it follows them to another computer.</summary>
public sealed class ExamDraft
{
    public int ContestId { get; set; }

    public int UserId { get; set; }

    public int ProblemId { get; set; }

    public required string Language { get; set; }

    public required string Source { get; set; }

    /// <summary>When it was last typed in, on the server's clock.</summary>
    public DateTimeOffset EditedAt { get; set; }
}
