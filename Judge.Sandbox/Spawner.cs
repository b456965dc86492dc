using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// A copy of the supervisor, made once, from which every run's processes are cloned. They borrow its memory until the
/// exec, and a program's peak memory starts at the size of what it borrowed: this copy is small, and never grows.
/// </summary>
internal sealed unsafe class Spawner : IDisposable
{
    private const int Seats = 4,
        SeatSize = 4 << 20,
        OwnSize = 1 << 16;

    private readonly Descriptor orders;
    private readonly CallList setUp;
    private readonly Queue<Seat> seats = [];
    private readonly long id;

    public Spawner(Layers layers)
    {
        while (seats.Count < Seats)
        {
            seats.Enqueue(new Seat(new SharedMemory(SeatSize)));
        }

        var memory = new SharedMemory(OwnSize);
        (orders, var theirs) = Descriptor.SocketPair();
        using (theirs)
        {
            setUp = Confinement.ForSpawner(memory, layers, theirs);
            var order = Parcel.Pack(memory.Keep(default(Parcel)), 0, new long[Slots.Count]);
            CallList receive = new(memory),
                release = new(memory);
            receive.AddRead("take an order", "recvmsg", Slots.Orders, order, 0);
            release.Add("close a run's files", "close_range", 0, Slots.Count - 1, 0);
            id = Fork(Seccomp.Number("clone"), setUp.Steps, receive.Steps, release.Steps, order);
        }

        if (id < 0)
        {
            throw Kernel.Failure("start a process", (int)-id);
        }
    }

    public IOException? Failure => setUp.Failure;

    /// <summary>
    /// The seat that has been idle longest. Its last init had time to take its namespaces down, which waits on the
    /// kernel.
    /// </summary>
    public Seat NextSeat()
    {
        var seat = seats.Dequeue();
        seats.Enqueue(seat);
        seat.Clear();
        return seat;
    }

    /// <param name="files">In the order of <see cref="Slots"/>.</param>
    public void Order(RunPlan* plan, params Descriptor[] files)
    {
        Parcel order;
        if (
            Kernel.Try(
                "sendmsg",
                orders,
                Parcel.Pack(&order, (long)plan, Array.ConvertAll(files, file => file.Number)),
                NoSignal
            )
            is < 0
                and var error
        )
        {
            throw Failure ?? Kernel.Failure("reach the spawner", (int)-error);
        }
    }

    public void Dispose()
    {
        orders.Dispose();
        Kernel.Try("wait4", id);
        foreach (var seat in seats)
        {
            seat.Clear();
        }
    }

    private static long Fork(long clone, Steps* setUp, Steps* receive, Steps* release, Parcel* order)
    {
        var child = Kernel.Make([clone, SigChild, 0, 0, 0, 0, 0]);
        if (child == 0)
        {
            for (var fit = setUp->Run(); fit && receive->Run(); fit = release->Run())
            {
                RunPlan.Spawn((RunPlan*)order->Number);
            }

            Kernel.Exit(0);
        }

        return child;
    }
}

/// <summary>The memory of one run's plan, which is in use until that run's init is dead.</summary>
internal sealed unsafe class Seat(SharedMemory memory)
{
    public SharedMemory Memory => memory;

    public RunPlan* Plan { get; set; }

    /// <summary>
    /// Returns when the init is dead. In a PID namespace, the kernel reports that only after every other process's
    /// death.
    /// </summary>
    public void Vacate()
    {
        if (Plan is not null && Plan->InitId > 0)
        {
            Kernel.Call("stop a run", "kill", Plan->InitId, SigKill);
            Kernel.Call("wait for a run", "wait4", Plan->InitId);
            Plan->InitId = 0;
        }
    }

    public void Clear()
    {
        Vacate();
        Plan = null;
        memory.Reuse();
    }
}

/// <summary>
/// The numbers of a run's open files before the exec. The spawner keeps the low ones free, so an order's files land on
/// them in turn.
/// </summary>
internal static class Slots
{
    public const int Input = 0,
        Output = 1,
        Error = 2,
        LinkInput = 3,
        LinkOutput = 4,
        Notes = 5,
        Scratch = 6,
        Ruleset = 7,
        WireReader = 8,
        WireWriter = 9;

    /// <summary>How many an order brings, and so the number of the next file to be opened.</summary>
    public const int Count = 10;

    public const int Orders = 62,
        Template = 63;
}
