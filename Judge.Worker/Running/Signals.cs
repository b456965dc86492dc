namespace Judge.Worker.Running;

/// <summary>Linux's signals, in words that a learner can act on.</summary>
internal static class Signals
{
    private static readonly Dictionary<int, (string Name, string Meaning)> Known = new()
    {
        [4] = ("SIGILL", "an illegal instruction, often from a function that ends without returning its value"),
        [5] = ("SIGTRAP", "a trap"),
        [6] = ("SIGABRT", "aborted, often by a failed assertion or an uncaught exception"),
        [7] = ("SIGBUS", "an invalid memory access"),
        [8] = ("SIGFPE", "an arithmetic error, such as division by zero"),
        [9] = ("SIGKILL", "killed"),
        [11] = ("SIGSEGV", "a segmentation fault, such as an index out of range, a null pointer or a stack overflow"),
        [13] = ("SIGPIPE", "a write to a closed pipe"),
        [14] = ("SIGALRM", "an alarm"),
        [15] = ("SIGTERM", "terminated"),
    };

    public static string Describe(int signal) =>
        Known.TryGetValue(signal, out var known)
            ? $"signal {signal} ({known.Name}: {known.Meaning})"
            : $"signal {signal}";

    /// <summary>
    /// Describes a signal with one of four phrases. With more, a program could leak a hidden test's data through its
    /// choice of signal.
    /// </summary>
    public static string Summarise(int signal) =>
        signal switch
        {
            6 => "The program aborted, as after a failed assertion or an uncaught exception.",
            7 or 11 => "The program crashed on an invalid memory access (a segmentation fault).",
            8 => "The program crashed on an arithmetic error, such as division by zero.",
            _ => "The program crashed.",
        };
}
