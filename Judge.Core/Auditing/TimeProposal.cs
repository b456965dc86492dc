namespace Judge.Core.Auditing;

/// <summary>
/// A time limit that leaves the accepted solutions room, and stops the slow ones. All times are in seconds, and are
/// divided by their languages' factors.
/// </summary>
/// <param name="Accepted">The longest run of an accepted solution.</param>
/// <param name="TooSlow">Of the solutions that are declared too slow, the quickest one's longest run, at least.</param>
/// <param name="Proposed">Null if no limit has a margin on both sides.</param>
public sealed record TimeProposal(double Current, double Accepted, double? TooSlow, double? Proposed)
{
    /// <summary>By less than this factor, a busy or another machine can change a verdict.</summary>
    public const double LeastMargin = 1.5;

    private const double UsualMargin = 2.5;

    public static TimeProposal Of(double current, double accepted, double? tooSlow)
    {
        var usual = Math.Max(1, Math.Ceiling(accepted * UsualMargin * 2) / 2);
        if (tooSlow is not { } slow || usual * LeastMargin <= slow)
        {
            return new TimeProposal(current, accepted, tooSlow, usual);
        }

        var (least, most) = (
            Math.Max(1, Math.Ceiling(accepted * LeastMargin * 10)),
            Math.Floor(slow / LeastMargin * 10)
        );
        var tenths = Math.Round(Math.Sqrt(least * most));
        return new TimeProposal(current, accepted, tooSlow, least <= most ? tenths / 10 : null);
    }

    public override string ToString() =>
        $"The time limit is {Current:0.###} s. The slowest accepted solution takes {Accepted:0.###} s"
        + (TooSlow is { } slow ? $", and the quickest one that is too slow takes {slow:0.###} s or more. " : ". ")
        + (
            Proposed is not { } limit
                ? "No limit parts them safely, so larger or harder tests are needed."
                : $"A limit of {limit:0.###} s would be {limit / Math.Max(Accepted, 0.001):0.#} times the "
                    + (
                        TooSlow is null
                            ? "former."
                            : $"former, and the latter is {TooSlow / limit:0.#} times that limit."
                    )
        );
}
