namespace Judge.Cli.Execution;

internal enum ExitStatus
{
    Success = 0,

    /// <summary>The submitted program was not accepted, or the problem failed its verification.</summary>
    Failed = 1,

    /// <summary>Wrong usage or unreadable input.</summary>
    BadInput = 2,

    JudgeFault = 3,

    /// <summary>What shells report for Ctrl+C.</summary>
    Interrupted = 130,
}
