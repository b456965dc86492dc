using Judge.Core;

namespace Judge.Worker.Running;

/// <summary>
/// One run, with the problem's limits. The session applies the language's time factor and memory allowance.
/// </summary>
/// <param name="InputPath">Empty for no input.</param>
/// <param name="OutputPath">
/// Created or overwritten; if it is empty, standard output joins standard error. It never grows past the output limit.
/// </param>
public sealed record RunRequest(
    string InputPath,
    string OutputPath,
    TimeSpan TimeLimit,
    ByteSize MemoryLimit,
    ByteSize OutputLimit
)
{
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>Copied into the working folder.</summary>
    public IReadOnlyList<(string Host, string Name)> Files { get; init; } = [];

    /// <summary>
    /// The file in the working folder that is the output. If the program leaves no such plain file, there is none at
    /// the output's path.
    /// </summary>
    public string? OutputName { get; init; }

    /// <summary>
    /// A folder of the host, made afresh, that gets the plain files which the program leaves in
    /// <see cref="RunSession.ResultsFolder"/>.
    /// </summary>
    public string? CollectInto { get; init; }

    /// <summary>How long the program that this one talks to may rightly take.</summary>
    internal TimeSpan PartnerTime { get; init; }
}

/// <param name="Verdict">AC when the program ended normally, else TLE, MLE, OLE or RTE.</param>
/// <param name="Memory">Peak resident size, the runtime's own included, plus files in the scratch folder.</param>
/// <param name="Summary">
/// From a fixed vocabulary, with nothing that the program chose, so it may be shown for a hidden test. Empty for AC.
/// </param>
/// <param name="Detail">
/// With the limit, the exit code or signal, and the line that names an exception. Empty for AC.
/// </param>
/// <param name="Stderr">At most its first 24 KB and its last 8 KB.</param>
public sealed record RunResult(
    Verdict Verdict,
    int? ExitCode,
    int? Signal,
    TimeSpan Cpu,
    TimeSpan Wall,
    ByteSize Memory,
    string Summary,
    string Detail,
    string Stderr
)
{
    /// <summary>Whether its standard error reads like its language's report of an uncaught exception.</summary>
    internal bool Threw { get; init; }
}
