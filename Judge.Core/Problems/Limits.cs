using Judge.Core.Text;

namespace Judge.Core.Problems;

public sealed record Limits
{
    public TimeSpan Time { get; init; } = TimeSpan.FromSeconds(2);

    public ByteSize Memory { get; init; } = ByteSize.FromMegabytes(256);

    public ByteSize Output { get; init; } = ByteSize.FromMegabytes(64);

    public ByteSize Source { get; init; } = SourceCode.DefaultLimit;

    /// <summary>The CPU time of one run of a checker, interactor, validator or generator.</summary>
    public TimeSpan JuryTime { get; init; } = TimeSpan.FromSeconds(30);
}
