namespace Judge.Core.Problems;

/// <summary>An error that prevents publishing.</summary>
/// <param name="Part">Where it is mended.</param>
public sealed record Flaw(ProblemPart Part, string Words);

/// <summary>The parts of a problem that are edited separately.</summary>
public enum ProblemPart
{
    Settings,
    Tests,
    Groups,
    Judging,
    Generators,
    Solutions,
}
