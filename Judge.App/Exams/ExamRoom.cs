using Judge.Data.Entities;

namespace Judge.App.Exams;

public enum Presence
{
    /// <summary>They have not opened the exam.</summary>
    Absent,
    Present,

    /// <summary>Their browser has been silent for a while, or has been released.</summary>
    Away,
    TimeUp,
}

/// <param name="Name">The full name where the viewer may know it, and otherwise the user name.</param>
/// <param name="Seat">Null until they first come, or are first refused.</param>
public sealed record ExamPupil(int UserId, string UserName, string Name, Participant Participant, ExamSeat? Seat)
{
    public int Submissions { get; init; }
}

/// <summary>An exam as its invigilator sees it at one moment.</summary>
/// <param name="Pupils">By name.</param>
/// <param name="Log">The newest first.</param>
public sealed record ExamRoom(
    Contest Contest,
    DateTimeOffset Now,
    IReadOnlyList<ExamPupil> Pupils,
    IReadOnlyList<(ExamEvent Event, string Pupil)> Log
)
{
    /// <summary>An open page reports every 30 seconds, and a browser may slow that to once a minute.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(90);

    public Presence PresenceOf(ExamPupil pupil) =>
        pupil.Seat?.SeenAt is not { } seen ? Presence.Absent
        : Now >= pupil.Participant.End ? Presence.TimeUp
        : Now - seen > Silence || (Contest.IsOneBrowser && pupil.Seat.SessionKey is null) ? Presence.Away
        : Presence.Present;
}
