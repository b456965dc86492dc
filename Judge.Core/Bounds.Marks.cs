namespace Judge.Core;

public static partial class Bounds
{
    /// <summary>The entries in the history of one pupil's overridden marks in one homework.</summary>
    public const int MarkOverrides = 200;
}
