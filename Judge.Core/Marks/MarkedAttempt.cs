using Judge.Core.Scoring;

namespace Judge.Core.Marks;

/// <summary>A submission, as far as a mark depends on it.</summary>
/// <param name="At">When it was submitted. When it was judged does not matter.</param>
/// <param name="Verdict">Null until it is judged.</param>
/// <param name="Share">Its part of the problem's full score, from 0 to 1.</param>
public readonly record struct MarkedAttempt(long Id, DateTimeOffset At, Verdict? Verdict, double Share)
{
    /// <summary>A judge error is no result: the submission waits to be judged again.</summary>
    public bool HasResult => Verdict is not (null or Core.Verdict.JE);

    /// <param name="scale">Made with no record, so that no other result moves a mark. Null for plain points.</param>
    public static double ShareOf(Verdict? verdict, double score, double most, double? rawValue, RelativePoints? scale)
    {
        var points = scale?.Of(score, rawValue) ?? score;
        return most <= 0 ? (verdict == Core.Verdict.AC ? 1 : 0)
            : Format.IsFull(points, most) ? 1
            : Math.Max(0, points / most);
    }
}
