using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Data.Entities;

namespace Judge.App.Contests;

/// <summary>One of a contest's tables, as one viewer may see it.</summary>
public sealed record ContestStandings(ContestView View, StandingsKind Kind, Scoreboard Board, Viewer Viewer)
{
    public bool IsProvisional { get; init; }

    /// <summary>Who sees all the rows, besides the jury.</summary>
    public ResultsAudience Audience { get; init; }

    /// <summary>Whether the viewer is not among them, so that the table has their own row at most.</summary>
    public bool HidesOthers { get; init; }

    /// <summary>
    /// Of the official table after the end: the problems that have or await a final ranking, or that keep their
    /// results.
    /// </summary>
    public IReadOnlyList<FinalProgress> Finals { get; init; } = [];

    public Contest Contest => View.Contest;

    public bool IsFrozen =>
        Kind != StandingsKind.Upsolving
        && (Contest.IsFrozen(View.Now) || (IsReplay && Elapsed >= Contest.TimeToFreeze));

    /// <summary>Whether the viewer competes virtually, and sees the others as they stood at the same minute.</summary>
    public bool IsReplay => Kind == StandingsKind.Virtual && View.Phase == ContestPhase.Virtual;

    public bool IsRevealing =>
        Kind == StandingsKind.Official && Contest is { IsUnfrozen: false, RevealedParticipantId: not null };

    public ScoreRow? OwnRow => RowOf(Viewer.UserId, View.Participant?.Id);

    /// <summary>The time since the start. In a replay, that is the viewer's own start.</summary>
    public TimeSpan Elapsed => Contest.Pauses.Between(IsReplay ? View.Participant!.Start : Contest.Start, View.Now);

    /// <param name="participantId">The user's part in the contest, if they have one.</param>
    public ScoreRow? RowOf(int? userId, int? participantId) =>
        (Kind == StandingsKind.Upsolving ? userId : participantId) is { } entrantId ? Board.RowOf(entrantId) : null;
}
