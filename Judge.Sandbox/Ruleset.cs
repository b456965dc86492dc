namespace Judge.Launcher;

/// <summary>
/// One run's Landlock rules. Whatever they do not allow is denied: other files, TCP, and tracing or signalling a
/// process outside the run.
/// </summary>
internal sealed class Ruleset : IDisposable
{
    public const long Read = Execute | ReadFile | List,
        ReadAndWrite = ReadFile | WriteFile | Shorten;
    public const long Work = Read | ReadAndWrite | MakeFolder | MakeFile | MakeLink | RemoveFolder | Move,
        RemoveFile = 1 << 5;

    private const long Execute = 1,
        WriteFile = 1 << 1,
        ReadFile = 1 << 2,
        List = 1 << 3,
        RemoveFolder = 1 << 4;
    private const long MakeFolder = 1 << 7,
        MakeFile = 1 << 8,
        MakeLink = 1 << 12,
        Move = 1 << 13,
        Shorten = 1 << 14;
    private const long EveryFileRight = (1 << 15) - 1,
        BindAndConnect = 3,
        SocketsAndSignals = 3,
        Beneath = 1,
        AskVersion = 1;

    // Landlock ABI 3 is the oldest that is safe. Before it, a program could truncate any file that the user owns.
    private const int Oldest = 3,
        WithNetwork = 4,
        WithScopes = 6;

    public Ruleset(long version) =>
        File = new Descriptor(
            Kernel.Call(
                "make Landlock rules",
                "landlock_create_ruleset",
                Argument.Words(
                    EveryFileRight,
                    version >= WithNetwork ? BindAndConnect : 0,
                    version >= WithScopes ? SocketsAndSignals : 0
                ),
                3 * sizeof(long),
                0
            )
        );

    public Descriptor File { get; }

    public static long Version() =>
        Kernel.Call("use Landlock", "landlock_create_ruleset", 0, 0, AskVersion) switch
        {
            < Oldest and var version => throw new IOException(
                $"This kernel has Landlock ABI {version}, which cannot keep a program from truncating files. "
                    + $"ABI {Oldest} can."
            ),
            var version => version,
        };

    /// <summary>Allows a file, or a folder with all that is beneath it.</summary>
    public void Allow(Descriptor place, long rights) =>
        Kernel.Call(
            "add a Landlock rule",
            "landlock_add_rule",
            File,
            Beneath,
            Argument.Words(
                FileStatus.Of(place, "").IsFolder ? rights : rights & (Execute | ReadAndWrite),
                place.Number
            ),
            0
        );

    public void Dispose() => File.Dispose();
}
