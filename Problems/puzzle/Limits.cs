namespace Judge.Problems.Puzzle;

/// <summary>A group of tests. It bounds the sides of the board, and the mean size of a piece.</summary>
internal sealed record Group(string Name, int Tests, int MinSide, int MaxSide, int MinMeanSize, int MaxMeanSize)
{
    public int FewestPieces(int area) => (area + MaxMeanSize - 1) / MaxMeanSize;

    public int MostPieces(int area) => area / MinMeanSize;

    public bool Admits(int height, int width, int pieces) =>
        Math.Min(height, width) >= MinSide
        && Math.Max(height, width) <= MaxSide
        && pieces >= FewestPieces(height * width)
        && pieces <= MostPieces(height * width);
}

internal static class Limits
{
    public const int MaxSide = Checkers.PuzzleChecker.MaxSide;

    /// <summary>The largest piece has at most this many times the cells of the smallest.</summary>
    public const int MaxSizeRatio = 3;

    public static IReadOnlyList<Group> Groups { get; } =
    [
        new("1", Tests: 5, MinSide: 10, MaxSide: 50, MinMeanSize: 2, MaxMeanSize: 10),
        new("2", Tests: 8, MinSide: 100, MaxSide: 200, MinMeanSize: 34, MaxMeanSize: 100),
        new("3", Tests: 3, MinSide: 600, MaxSide: 800, MinMeanSize: 34, MaxMeanSize: 100),
        new("4", Tests: 4, MinSide: 500, MaxSide: MaxSide, MinMeanSize: 5, MaxMeanSize: 50),
    ];
}
