namespace Judge.Data.Notifications;

/// <summary>Something in the database that listeners may want to read again.</summary>
public readonly record struct Topic(string Kind, long Id = 0)
{
    /// <summary>A job was queued or taken from the queue.</summary>
    public static Topic Queue => new(nameof(Queue));

    /// <summary>The result that counts changed for some submission.</summary>
    public static Topic Results => new(nameof(Results));

    /// <summary>A built-in test was generated.</summary>
    public static Topic Tests => new(nameof(Tests));

    /// <summary>A draft or its preview changed, or a job that is neither a judging nor a tryout.</summary>
    public static Topic Drafts => new(nameof(Drafts));

    /// <summary>A site or a worker joined.</summary>
    public static Topic Nodes => new(nameof(Nodes));

    /// <summary>The site's privacy settings changed.</summary>
    public static Topic Privacy => new(nameof(Privacy));

    /// <summary>A question or a private answer, for the contest's jury.</summary>
    public static Topic Questions(int contestId) => new(nameof(Questions), contestId);

    /// <summary>The same, for the participant who asked.</summary>
    public static Topic Participant(int id) => new(nameof(Participant), id);

    /// <summary>A pupil of an exam did something, or was refused.</summary>
    public static Topic Exam(int contestId) => new(nameof(Exam), contestId);

    /// <summary>One or more of a user's sessions ended.</summary>
    public static Topic Sessions(int userId) => new(nameof(Sessions), userId);

    public static Topic Submission(long id) => new(nameof(Submission), id);
}
