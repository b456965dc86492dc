using Judge.Core.Contests;
using Judge.Data.Entities;

namespace Judge.App.Permissions;

// Someone who competes virtually sees that contest's submissions as they stood at the same minute, with its freeze and
// its provisional scores. Admins are exempt, because they share their cached lists.
public sealed partial class Visibility
{
    private List<Replay>? replays;

    /// <summary>Whether the viewer is in a virtual contest.</summary>
    public bool IsReplaying => Replays.Any();

    /// <summary>The same viewer's rules as if they were in no virtual contest, for a table that all share.</summary>
    internal Visibility WithoutReplays => new(db, viewer) { replays = [], isSitePrivate = isSitePrivate };

    private List<int> ReplayedContests => [.. Replays.Select(replay => replay.ContestId)];

    // These are read ahead of the query that needs them, because the databases cannot subtract our stored times.
    private IEnumerable<Replay> Replays
    {
        get
        {
            var now = Now;
            replays ??= viewer is { CanReadAllSubmissions: false, UserId: not null }
                ?
                [
                    .. Participations
                        .Where(runner => runner.IsVirtual && now < runner.End)
                        .Select(runner => new Replay(
                            runner.ContestId,
                            runner.Contest.Start,
                            runner.Contest.Pauses,
                            runner.Start,
                            runner.End
                        )),
                ]
                : [];
            return replays.Where(replay => now < replay.End);
        }
    }

    /// <summary>Leaves out what others submitted later in the contest, and all that they submitted after it.</summary>
    private IQueryable<Submission> UpToReplayedMinute(IQueryable<Submission> submissions)
    {
        foreach (var replay in Replays)
        {
            var (contestId, reached) = (replay.ContestId, replay.Pauses.After(replay.ContestStart, Now - replay.Start));
            submissions = submissions.Where(submission =>
                submission.ContestId != contestId
                || submission.UserId == viewer.UserId
                || (
                    submission.ParticipantId != null
                    && !submission.Participant!.IsVirtual
                    && submission.SubmittedAt <= reached
                )
            );
        }

        return submissions;
    }

    private sealed record Replay(
        int ContestId,
        DateTimeOffset ContestStart,
        Pauses Pauses,
        DateTimeOffset Start,
        DateTimeOffset End
    );
}
