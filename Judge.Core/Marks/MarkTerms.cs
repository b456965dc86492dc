namespace Judge.Core.Marks;

/// <summary>How one pupil's work in one homework is marked. No mark depends on the present time.</summary>
/// <param name="ArchivedAt">Nothing that is submitted after it counts.</param>
public sealed record MarkTerms(
    LateRule Late,
    DateTimeOffset ClassDeadline,
    DateTimeOffset? Extension = null,
    DateTimeOffset? ArchivedAt = null
)
{
    public const int StuckAfter = 3;

    public DateTimeOffset Deadline => DeadlineOf(ClassDeadline, Extension);

    public bool IsExtended => Deadline > ClassDeadline;

    /// <summary>An extension never shortens a pupil's time, even if the class's deadline is moved past it.</summary>
    public static DateTimeOffset DeadlineOf(DateTimeOffset classDeadline, DateTimeOffset? extension) =>
        extension > classDeadline ? extension.Value : classDeadline;

    public bool Counts(MarkedAttempt attempt) => !(attempt.At > ArchivedAt);

    /// <summary>The mark that one submission would give alone.</summary>
    /// <param name="points">The mark for a full score.</param>
    public double Earned(MarkedAttempt attempt, double points) =>
        attempt is { HasResult: true, Share: > 0 } && Counts(attempt)
            ? MarkRounding.PartOf(points, attempt.Share * Late.PercentKept(Deadline, attempt.At) / 100)
            : 0;

    /// <param name="attempts">In any order.</param>
    /// <param name="points">The mark for a full score. It also caps an override from when it was higher.</param>
    /// <param name="overridden">The teacher's latest override, if it stands.</param>
    public ProblemMark Mark(IEnumerable<MarkedAttempt> attempts, double points, double? overridden = null)
    {
        var (count, mark, best, failures, isLate, isPending) = (0, 0.0, 0.0, 0, false, false);
        foreach (var attempt in attempts.Where(Counts).OrderBy(attempt => (attempt.At, attempt.Id)))
        {
            count++;
            mark = Math.Max(mark, Earned(attempt, points));
            if (!attempt.HasResult)
            {
                isPending = true;
            }
            else if (attempt.Share > best)
            {
                (best, failures, isLate) = (attempt.Share, 0, attempt.At > Deadline);
            }
            else
            {
                failures++;
            }
        }

        var state =
            count == 0 ? WorkState.NotStarted
            : isLate ? WorkState.Late
            : best >= 1 ? WorkState.Done
            : failures >= StuckAfter ? WorkState.Stuck
            : WorkState.Trying;
        return new ProblemMark(
            state,
            mark,
            overridden > points ? points : overridden,
            count,
            isPending && state != WorkState.Done,
            best >= 1
        );
    }
}
