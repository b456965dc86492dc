namespace Judge.App.Permissions;

/// <summary>Who can see a published problem, from the fewest to the most.</summary>
public enum Audience
{
    /// <summary>Admins, and the teachers who edit it or have set it.</summary>
    Admins,

    /// <summary>Also those who compete on it in a contest.</summary>
    Participants,

    /// <summary>Everyone can read it, but can submit to it only in a running contest that is open to all.</summary>
    OpenContest,

    /// <summary>Everyone can read it and practise on it.</summary>
    Everyone,
}
