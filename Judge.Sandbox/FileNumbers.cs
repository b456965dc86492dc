namespace Judge.Launcher;

/// <summary>
/// The descriptor numbers of a run's files before the exec. The spawner keeps the low numbers free, so the descriptors
/// in a request get these numbers in order.
/// </summary>
internal static class FileNumbers
{
    public const int Input = 0,
        Output = 1,
        Error = 2,
        LinkInput = 3,
        LinkOutput = 4,
        StatusSocket = 5,
        Scratch = 6,
        Ruleset = 7,
        KillPipeReader = 8,
        KillPipeWriter = 9;

    /// <summary>
    /// The number of descriptors in a request, which is also the number that the next opened file gets.
    /// </summary>
    public const int Count = 10;

    public const int Requests = 62,
        Template = 63;
}
