using System.Diagnostics;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// One run's init, and the program under it. They confine themselves and then wait for a job, so a run can be made
/// while the one before it is going. The program cannot be process 1 itself: the kernel would drop the signals that it
/// raises, and abort() would not abort.
/// </summary>
internal sealed unsafe class RunProcess : IDisposable
{
    /// <summary>
    /// What the program's process says when it waits for its job, and what the init says when the program has ended.
    /// </summary>
    public const long Ready = 1,
        Ended = 2;

    private const int StackSize = 64 * 1024;

    // What runtimes read of themselves. The rest of /proc/self would show the host's mounts and connections.
    private static readonly string[] OwnProc = ["maps", "stat", "statm", "status", "fd"];

    private readonly Spawner spawner;
    private readonly Enclosure enclosure;
    private readonly Seat seat;
    private readonly RunPlan* plan;
    private readonly CallList enclose,
        confine,
        start;
    private readonly Descriptor theirs;
    private readonly Ruleset? rules;
    private readonly Tripwire? wire;
    private readonly List<Descriptor> pinned = [];
    private bool heard,
        ended,
        stopped;

    public RunProcess(Spawner spawner, Enclosure enclosure, bool mayStartProcesses)
    {
        (this.spawner, this.enclosure, MayStartProcesses, seat) = (
            spawner,
            enclosure,
            mayStartProcesses,
            spawner.NextSeat()
        );
        Scratch = enclosure.NewScratch();
        rules = enclosure.RulesFor(Scratch);
        wire = enclosure.HasNamespaces ? null : new Tripwire();

        var memory = seat.Memory;
        seat.Plan = plan = memory.Keep(
            new RunPlan
            {
                OwnerType = RunPlan.OwnerIsGroup,
                Namespaces = enclosure.HasNamespaces ? NewPid : 0,
                WaitCall = Seccomp.Number("wait4"),
            }
        );
        plan->ProgramStack = memory.Take(StackSize) + StackSize;
        plan->InitStack = memory.Take(StackSize) + StackSize;
        (enclose, confine, start) = (
            Confinement.ForInit(memory, enclosure.Layers),
            Confinement.ForProgram(memory, enclosure, mayStartProcesses, plan),
            new CallList(memory)
        );
        CallList letGo = new(memory),
            tell = new(memory);
        letGo.Add("close the program's files", "close_range", 0, Slots.Notes - 1, 0);
        letGo.Add("close the program's files", "close_range", Slots.Notes + 1, uint.MaxValue, 0);
        tell.Add("report to the supervisor", "write", Slots.Notes, Argument.Words(Ended), sizeof(long));
        plan->Enclose = enclose.Steps;
        plan->Confine = confine.Steps;
        plan->Start = start.Steps;
        plan->LetGo = letGo.Steps;
        plan->Tell = tell.Steps;
        (Notes, theirs) = Descriptor.SocketPair();
    }

    public bool MayStartProcesses { get; }

    public Scratch Scratch { get; }

    public Streams Streams { get; } = new();

    /// <summary>Readable when <see cref="AwaitEnd"/> has something to hear.</summary>
    public Descriptor Notes { get; }

    public Gate? Gate { get; private set; }

    /// <summary>Has the processes made, unless they were already.</summary>
    /// <param name="input">What the program reads from another, if it talks to one.</param>
    public void Spawn(Descriptor? input = null, Descriptor? output = null)
    {
        if (theirs.Number >= 0)
        {
            var filler = Streams.Input;
            spawner.Order(
                plan,
                Streams.Input,
                Streams.Output.Writer,
                Streams.Error.Writer,
                input ?? filler,
                output ?? filler,
                theirs,
                Scratch.Folder,
                rules?.File ?? filler,
                wire?.Reader ?? filler,
                wire?.Writer ?? filler
            );
            theirs.Dispose();
        }
    }

    /// <param name="job">With the real names of its folders.</param>
    public void Start(Job job)
    {
        Confinement.AddStart(start, job, enclosure, Streams.HasOutput);
        if (Await(Ready) is { } listener)
        {
            Gate = new Gate(listener, plan->ProgramId, job.Limits.Tasks, () => Usage.CountTasks(Processes().Skip(1)));

            // A rule is about an inode, and /proc makes a new one for a name that nobody holds open.
            foreach (var name in OwnProc)
            {
                pinned.Add(Descriptor.OpenPlace($"/proc/{plan->ProgramId}/{name}"));
                rules!.Allow(pinned[^1], Ruleset.Read);
            }
        }

        // A run that cannot be watched would have no limits. The judge's trial run is of this kind, so tests need not
        // pay for the look.
        if (MayStartProcesses && Processes().Count < 2)
        {
            throw new IOException("Cannot see a run's processes in /proc. Root needs CAP_SYS_PTRACE for that.");
        }

        // If this fails, the notes say why.
        Kernel.Try("sendto", Notes, Argument.Words(0), sizeof(long), NoSignal);
    }

    /// <summary>The folders in /proc of the run's processes, the init's first.</summary>
    public List<string> Processes() =>
        enclosure.HasNamespaces ? Usage.InNamespace(plan->InitId) : Usage.Family(plan->InitId, MayStartProcesses);

    public Report AwaitEnd()
    {
        Await(Ended);
        ended = true;
        if (plan->StartedAt == 0 || start.Failure is not null)
        {
            throw Fault();
        }

        var (signal, exitCode) = (plan->Status & 0x7F, (plan->Status >> 8) & 0xFF);
        var cpu = TimeSpan.FromSeconds(plan->Usage[0] + plan->Usage[2], 0, plan->Usage[1] + plan->Usage[3]);
        return new Report(
            signal == 0 ? Ending.Exited : Ending.Signalled,
            signal == 0 ? exitCode : signal,
            cpu,
            Stopwatch.GetElapsedTime(plan->StartedAt, plan->EndedAt),
            plan->Usage[4] * 1024,
            ""
        );
    }

    /// <summary>
    /// Returns when nothing is left of the program. A solution that has ended was the only process, so its init may die
    /// at leisure.
    /// </summary>
    public void Stop()
    {
        if (stopped || (ended && !MayStartProcesses))
        {
            return;
        }

        stopped = true;
        theirs.Dispose();
        if (!heard)
        {
            // Only after the first note are the ids known and the wire armed.
            Kernel.Try("read", Notes, Argument.Words(0), sizeof(long));
        }

        wire?.Trip();
        seat.Vacate();

        // A process that still waits for its job gives up.
        Notes.Dispose();
        while (wire is not null && plan->ProgramId > 0 && Kernel.Try("wait4", -plan->ProgramId, 0, WaitForAll) > 0)
        {
            // Each orphan has become ours by the time that its parent can be waited for.
        }
    }

    public void Dispose()
    {
        Stop();
        Notes.Dispose();
        Gate?.Dispose();
        wire?.Dispose();
        rules?.Dispose();
        pinned.ForEach(file => file.Dispose());
        Streams.Dispose();
        Scratch.Dispose();
    }

    /// <returns>The open file that came with the note, if any.</returns>
    private Descriptor? Await(long expected)
    {
        Parcel note;
        var length = Kernel.Try("recvmsg", Notes, Parcel.Pack(&note, 0, 0), ReceiveCloseOnExec);
        heard = true;
        return length > 0 && note.Number == expected ? note.File : throw Fault();
    }

    private IOException Fault() =>
        spawner.Failure
        ?? enclose.Failure
        ?? confine.Failure
        ?? start.Failure
        ?? (
            plan->SpawnError != 0
                ? Kernel.Failure("start a run's processes", plan->SpawnError)
                : new IOException("A run was killed from outside the sandbox.")
        );
}
