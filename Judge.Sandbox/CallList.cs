namespace Judge.Launcher;

/// <summary>
/// System calls that a parent writes down for its cloned child. The child has a copy of a runtime without that
/// runtime's other threads, so it must not allocate, lock or throw: all it does is go through this list.
/// </summary>
internal sealed class CallList : IDisposable
{
    private readonly NativeBlocks memory = new();
    private readonly List<long[]> calls = [];
    private readonly List<string> purposes = [];

    /// <param name="purpose">Completes the sentence "Cannot ...".</param>
    public void Add(string purpose, string name, params ReadOnlySpan<Argument> arguments)
    {
        calls.Add(Kernel.Prepare(name, arguments, memory));
        purposes.Add(purpose);
    }

    public void AddExec(IReadOnlyList<string> command, IReadOnlyList<string> environment) =>
        Add($"start {command[0]}", "execve", command[0], Texts(command), Texts(environment));

    /// <summary>The address of data that lasts as long as this list.</summary>
    public long Keep(Argument data) => memory.Copy(data.Bytes);

    /// <summary>Makes the calls in order. At the first that fails, it stops and says which.</summary>
    public bool TryRun(out int step, out int error)
    {
        for (step = 0, error = 0; step < calls.Count; step++)
        {
            if (Kernel.Make(calls[step]) is < 0 and var result)
            {
                error = (int)-result;
                return false;
            }
        }

        return true;
    }

    public IOException Failure(long step, long error) => Kernel.Failure(purposes[(int)step], (int)error);

    public void Dispose() => memory.Dispose();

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
