using Judge.Checkers;

namespace Judge.Problems.Particles;

/// <summary>
/// The checker holds the numbers that it needs too, since it must build with nothing from this project.
/// </summary>
internal static class Limits
{
    public const int MaxCases = ParticlesChecker.MaxCases;
    public const int MaxSide = ParticlesChecker.MaxSide;
    public const int MaxParticles = ParticlesChecker.MaxParticles;
    public const int MaxField = ParticlesChecker.MaxField;
    public const int MaxSize = ParticlesChecker.MaxSize;
    public const int MaxCellsInAll = 1_000_000;
    public const int MaxParticlesInGroup1 = 15;
    public const int MaxHeightInGroup2 = 2;
}
