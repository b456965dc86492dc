using System.Runtime.InteropServices;
using System.Text;

namespace Judge.Launcher;

/// <summary>System calls by name. libseccomp knows their numbers on each architecture.</summary>
internal static unsafe partial class Kernel
{
    /// <summary>Makes a call that must succeed. The purpose completes the sentence "Cannot ...".</summary>
    public static long Call(string purpose, string name, params ReadOnlySpan<Argument> arguments)
    {
        var result = Try(name, arguments);
        return result >= 0 ? result : throw Failure(purpose, (int)-result);
    }

    /// <returns>The call's result, or minus its error number.</returns>
    public static long Try(string name, params ReadOnlySpan<Argument> arguments)
    {
        using var memory = new NativeBlocks();
        var call = Prepare(name, arguments, memory);
        long result;
        do
        {
            result = Make(call);
        }
        while (result == -Linux.Interrupted);
        return result;
    }

    /// <summary>A call's number and six arguments, ready for <see cref="Make"/>.</summary>
    public static long[] Prepare(string name, ReadOnlySpan<Argument> arguments, NativeBlocks memory)
    {
        var call = new long[7];
        call[0] = Seccomp.Number(name);
        for (var i = 0; i < arguments.Length; i++)
        {
            call[i + 1] = arguments[i].Bytes is { } bytes ? memory.Copy(bytes) : arguments[i].Number;
        }

        return call;
    }

    /// <summary>Allocates nothing and takes no lock, so a cloned child may use it.</summary>
    public static long Make(ReadOnlySpan<long> call)
    {
        var result = Syscall(call[0], call[1], call[2], call[3], call[4], call[5], call[6]);
        return result == -1 ? -Marshal.GetLastSystemError() : result;
    }

    public static IOException Failure(string purpose, int error) => new($"Cannot {purpose}: {Marshal.GetPInvokeErrorMessage(error)}.");

    [LibraryImport("libc", EntryPoint = "_exit")]
    public static partial void Exit(int status);

    [LibraryImport("libc", EntryPoint = "syscall")]
    private static partial long Syscall(long number, long a, long b, long c, long d, long e, long f);
}

/// <summary>An argument of a system call: a number, or data that the kernel gets a pointer to.</summary>
internal readonly unsafe record struct Argument(long Number, byte[]? Bytes)
{
    public static implicit operator Argument(long number) => new(number, null);

    public static implicit operator Argument(void* pointer) => new((long)pointer, null);

    public static implicit operator Argument(Descriptor descriptor) => new(descriptor.Number, null);

    public static implicit operator Argument(string text) => new(0, Encoding.UTF8.GetBytes(text + '\0'));

    /// <summary>A C structure or array whose members all take eight bytes.</summary>
    public static Argument Words(params ReadOnlySpan<long> words) => new(0, MemoryMarshal.AsBytes(words).ToArray());
}

/// <summary>Memory that the garbage collector never moves, freed together.</summary>
internal sealed unsafe class NativeBlocks : IDisposable
{
    private readonly List<long> blocks = [];

    public long Copy(ReadOnlySpan<byte> bytes)
    {
        var block = NativeMemory.Alloc((nuint)bytes.Length);
        bytes.CopyTo(new Span<byte>(block, bytes.Length));
        blocks.Add((long)block);
        return (long)block;
    }

    public void Dispose()
    {
        blocks.ForEach(block => NativeMemory.Free((void*)block));
        blocks.Clear();
    }
}
