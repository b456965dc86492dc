using Judge.Core;
using Judge.Core.Contests;
using Judge.Data.Entities;

namespace Judge.App.Contests;

/// <summary>Works out when official participants start and end, from the contest's times, window and pauses.</summary>
internal static class ContestClock
{
    /// <summary>Fits a participant to the contest's present times. A window that has begun keeps its start.</summary>
    public static void Schedule(this Contest contest, Participant participant, TimeSpan extra, DateTimeOffset now)
    {
        var hasBegun = participant.WindowEnd is not null && contest.Window is not null && contest.HasStarted(now);
        participant.Start = hasBegun && participant.Start > contest.Start ? participant.Start : contest.Start;
        participant.IsWaiting = contest.Window is not null && !hasBegun;
        participant.WindowEnd = hasBegun ? WindowEndFrom(contest, participant.Start) : null;
        contest.SetExtraTime(participant, extra);
    }

    public static void SetExtraTime(this Contest contest, Participant participant, TimeSpan extra) =>
        participant.End =
            contest.IsExam && extra > ExamRules.Longest
                ? throw new BadInputException($"In an exam, extra time is at most {Bounds.ExamHours} hours.")
            : extra < TimeSpan.Zero || extra > ContestPlan.LongestDuration
                ? throw new BadInputException("Extra time is from 0:00 up to a year.")
            : contest.Pauses.After(participant.WindowEnd ?? contest.End, extra);

    public static void StartWindow(this Contest contest, Participant participant, DateTimeOffset now)
    {
        var extra = contest.ExtraTimeOf(participant);
        (participant.Start, participant.WindowEnd) = (now, now);
        contest.Schedule(participant, extra, now);
    }

    /// <summary>Begins or ends a pause. Everyone keeps the time that they have left.</summary>
    public static void SetPauses(this Contest contest, Pauses pauses, List<Participant> official, DateTimeOffset now)
    {
        contest.End = Moved(contest.End);
        contest.FreezeAt = contest.FreezeAt is { } freeze ? Moved(freeze) : null;
        foreach (var participant in official)
        {
            participant.End = Moved(participant.End);
            participant.WindowEnd = participant.WindowEnd is { } end ? Moved(end) : null;
        }

        contest.Pauses = pauses;

        DateTimeOffset Moved(DateTimeOffset moment) => contest.Pauses.Move(moment, pauses, now);
    }

    /// <summary>Someone who starts late has only the time until the contest's end.</summary>
    private static DateTimeOffset WindowEndFrom(Contest contest, DateTimeOffset start) =>
        contest.Pauses.After(start, contest.TimeAllowed) is var end && end < contest.End ? end : contest.End;
}
