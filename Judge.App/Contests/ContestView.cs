using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Judge.Data.Notifications;

namespace Judge.App.Contests;

public enum ContestPhase
{
    Upcoming,
    Running,

    /// <summary>The viewer's time is up, but another participant still has extra time.</summary>
    ExtraTime,
    Virtual,
    Over,

    /// <summary>An invigilator has stopped the clock.</summary>
    Paused,
}

/// <summary>A contest as one viewer sees it at one moment.</summary>
/// <param name="Participant">The viewer or their team. Null if they do not take part.</param>
public sealed record ContestView(Contest Contest, Participant? Participant, DateTimeOffset Now)
{
    /// <summary>The latest answer or announcement that the viewer may see.</summary>
    public Clarification? Latest { get; init; }

    /// <summary>
    /// For the jury, the number of unanswered questions. For others, the number of answers and announcements.
    /// </summary>
    public int Messages { get; init; }

    /// <summary>It is known only to the jury, and to everyone after the end.</summary>
    public bool HasScoredProblem { get; init; }

    public ContestPhase Phase =>
        !Contest.HasStarted(Now) ? ContestPhase.Upcoming
        : Participant is { IsVirtual: true } && Participant.IsCompeting(Now) ? ContestPhase.Virtual
        : Contest.IsOver(Now) ? ContestPhase.Over
        : Contest.IsPaused(Now) ? ContestPhase.Paused
        : Now < OfficialEnd ? ContestPhase.Running
        : ContestPhase.ExtraTime;

    /// <summary>When the phase ends for this viewer.</summary>
    public DateTimeOffset? Deadline =>
        Phase switch
        {
            ContestPhase.Upcoming => Contest.Start,
            ContestPhase.Running => OfficialEnd,
            ContestPhase.Virtual => Participant!.End,
            ContestPhase.ExtraTime => Contest.ClosesAt,
            _ => null,
        };

    public bool IsCompeting => Participant?.IsCompeting(Now) == true;

    public bool MayJoin => Participant is null && Contest.IsOpen && Now < Contest.End;

    /// <summary>Whether the viewer can start their personal window now.</summary>
    public bool MayStart => Participant is { IsWaiting: true } && Phase == ContestPhase.Running;

    /// <summary>
    /// Whether the viewer has not started an exam that others may have. It does not apply to the jury.
    /// </summary>
    public bool HidesProblems => Contest.HasWindowsOpen(Now) && Participant is not { IsWaiting: false };

    /// <summary>During a pause, the time that the viewer will have once it ends.</summary>
    public TimeSpan TimeLeft => OfficialEnd > Now ? Contest.Pauses.Between(Now, OfficialEnd) : TimeSpan.Zero;

    public bool IsDisqualified => Participant?.Status == ParticipantStatus.Disqualified;

    /// <summary>The table that has the viewer's row, also after their time is up.</summary>
    public StandingsKind OwnTable =>
        Participant is { IsVirtual: true } ? StandingsKind.Virtual : StandingsKind.Official;

    /// <summary>A virtual participant's end has no bearing on a contest that was extended and runs again.</summary>
    private DateTimeOffset OfficialEnd => Participant is { IsVirtual: false } ? Participant.End : Contest.End;

    /// <summary>
    /// Whether the viewer's standings have just the results that a visitor's have, now and for a while.
    /// </summary>
    public bool HasPublicStandings(Viewer viewer, TimeSpan ahead) =>
        !viewer.IsJuryOf(Contest)
        && Phase != ContestPhase.Virtual
        && !(Participant is not null && Contest.IsFrozen(Now + ahead));

    /// <summary>Whether the viewer takes part in an exam that is not over, and their own time is not running.</summary>
    public bool IsOutsideExamTime(Viewer viewer) =>
        this is { Contest.IsExam: true, Participant: not null, IsCompeting: false, Phase: not ContestPhase.Over }
        && !viewer.IsJuryOf(Contest);

    /// <summary>What is announced when the contest, or a message that the viewer may see, has changed.</summary>
    public Topic[] TopicsFor(Viewer viewer) =>
        viewer.IsJuryOf(Contest) ? [Contest.Topic, Topic.Questions(Contest.Id)]
        : Participant is null ? [Contest.Topic]
        : [Contest.Topic, Topic.Participant(Participant.Id)];
}
