using Judge.Data.Entities;

namespace Judge.Web.Pages.Contests;

internal enum Phase
{
    Upcoming,
    Running,

    /// <summary>The reader's time is up, and another's is not.</summary>
    ExtraTime,
    Virtual,
    Over,
}

/// <summary>A contest, and where its reader stands in it, at one moment.</summary>
internal sealed record ContestView(Contest Contest, Participant? Participant, DateTimeOffset Now)
{
    /// <summary>The jury's last word that the reader may see.</summary>
    public Clarification? Latest { get; init; }

    /// <summary>For an admin the questions that wait, and for anyone else the jury's messages.</summary>
    public int Messages { get; init; }

    public string Url => $"/contests/{Contest.Slug}";

    public string AdminUrl => $"/admin/contests/{Contest.Slug}";

    public Phase Phase =>
        !Contest.HasStarted(Now) ? Phase.Upcoming
        : Participant is { IsVirtual: true } && Participant.IsCompeting(Now) ? Phase.Virtual
        : Contest.IsOver(Now) ? Phase.Over
        : Now < (Participant?.End ?? Contest.End) ? Phase.Running
        : Phase.ExtraTime;

    /// <summary>When the phase ends for this reader.</summary>
    public DateTimeOffset? Deadline =>
        Phase switch
        {
            Phase.Upcoming => Contest.Start,
            Phase.Running or Phase.Virtual => Participant?.End ?? Contest.End,
            Phase.ExtraTime => Contest.ClosesAt,
            _ => null,
        };

    public bool IsCompeting => Participant?.IsCompeting(Now) == true;

    public bool MayJoin => Participant is null && Contest.IsOpen && Now < Contest.End;
}
