namespace Judge.Core;

public static partial class Bounds
{
    // The page of mistakes
    public const int MistakeSearches = 12;
    public const int MistakePrograms = 100;
    public const int MistakeJobs = 2;
    public const int MistakeGroups = 20;
}
