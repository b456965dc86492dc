namespace Judge.Problems.Kit;

/// <summary>A problem's generator of small cases, for the search for a failing input.</summary>
internal abstract class CaseGenerator
{
    /// <summary>Most cases have a size up to the usual one. A few are larger, to catch slow programs.</summary>
    public const int UsualSize = 10,
        LargestSize = 48;

    /// <summary>
    /// For an input that starts with its number of cases: how many cases of the usual size to put into one input.
    /// </summary>
    public virtual int? MostCases => null;

    /// <summary>
    /// False where the validator cannot check all that the statement promises, so that an edited input might be
    /// invalid.
    /// </summary>
    public virtual bool MayBeEdited => true;

    /// <summary>Writes one valid case, rich in edge values: zeros, ties, one element, extremes.</summary>
    /// <param name="size">About its number of elements, from 1 to <see cref="LargestSize"/>.</param>
    public abstract void Write(InputWriter input, SeededRandom random, int size);

    /// <summary>
    /// Picks a number of elements, usually near the size. Up to <see cref="UsualSize"/>, it sometimes picks any smaller
    /// number.
    /// </summary>
    protected static int CountFor(SeededRandom random, int size) =>
        random.Next(size <= UsualSize && random.Chance(15) ? 1 : ((2 * size) + 2) / 3, size);
}
