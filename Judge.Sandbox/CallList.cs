namespace Judge.Launcher;

/// <summary>
/// A list of system calls that a parent prepares for a cloned child. The child has a copy of the .NET runtime without
/// the runtime's other threads, so it must not allocate, lock or throw. All it does is run such lists.
/// </summary>
internal sealed unsafe class CallList(SharedMemory memory)
{
    private readonly List<string> purposes = [];
    private Step* last;

    /// <summary>The list in shared memory, as the child runs it.</summary>
    public Steps* Steps { get; } = memory.Keep(default(Steps));

    /// <summary>The error of the call that failed in the child, or null if none did.</summary>
    public IOException? Failure => Steps->Error == 0 ? null : Kernel.Failure(purposes[Steps->Failed], Steps->Error);

    /// <param name="purpose">Completes the sentence "Cannot ...".</param>
    public void Add(string purpose, string name, params ReadOnlySpan<Argument> arguments)
    {
        var step = memory.Keep(default(Step));
        step->Call[0] = Seccomp.Number(name);
        for (var i = 0; i < arguments.Length; i++)
        {
            step->Call[i + 1] = arguments[i].Bytes is null ? arguments[i].Number : Keep(arguments[i]);
        }

        *(last is null ? &Steps->First : &last->Next) = step;
        last = step;
        purposes.Add(purpose);
    }

    /// <summary>Adds a read that also fails on end of file, which means that the other side has gone.</summary>
    public void AddRead(string purpose, string name, params ReadOnlySpan<Argument> arguments)
    {
        Add(purpose, name, arguments);
        last->Least = 1;
    }

    public void AddFilter(byte[] filter, long flags = 0) =>
        Add(
            "load a seccomp filter",
            "seccomp",
            Linux.SeccompSetFilter,
            flags,
            Argument.Words(filter.Length / 8, memory.Copy(filter))
        );

    public void AddExec(IReadOnlyList<string> command, IReadOnlyList<string> environment) =>
        Add($"start {command[0]}", "execve", command[0], Texts(command), Texts(environment));

    /// <summary>Copies data into shared memory, where it lasts as long as this list, and returns its address.</summary>
    public long Keep(Argument data) => memory.Copy(data.Bytes);

    private Argument Texts(IReadOnlyList<string> texts)
    {
        var pointers = new long[texts.Count + 1];
        for (var i = 0; i < texts.Count; i++)
        {
            pointers[i] = Keep(texts[i]);
        }

        return Argument.Words(pointers);
    }
}

internal unsafe struct Steps
{
    public Step* First;
    public int Failed,
        Error;

    /// <summary>Makes the calls in order. It stops at the first that fails, and records its index and error.</summary>
    public bool Run()
    {
        var index = 0;
        for (var step = First; step is not null; step = step->Next, index++)
        {
            var result = Kernel.Make(new ReadOnlySpan<long>(step->Call, Kernel.CallLength));
            if (result < step->Least)
            {
                (Failed, Error) = (index, result < 0 ? (int)-result : Linux.BrokenPipe);
                return false;
            }
        }

        return true;
    }
}

internal unsafe struct Step
{
    public fixed long Call[Kernel.CallLength];
    public long Least;
    public Step* Next;
}
