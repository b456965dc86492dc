namespace Judge.Problems.Courses;

/// <summary>
/// The constraints of <c>courses</c> and of <c>debris</c>, which is the same problem under another story.
/// </summary>
internal static class Limits
{
    public const int MostItems = 100;
    public const int MostSteps = 100;
    public const int MostPairs = 100;
    public const int Unusable = -1;
    public const int TopValue = 100;
}
