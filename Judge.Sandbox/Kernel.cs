using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

// Stack buffers are not zeroed. The kernel fills them anyway, and zeroing them first would cost more than most calls.
[module: SkipLocalsInit]

namespace Judge.Launcher;

/// <summary>System calls by name. libseccomp knows their numbers on each architecture.</summary>
internal static unsafe partial class Kernel
{
    /// <summary>The length of a call: its number and six arguments.</summary>
    public const int CallLength = 7;

    /// <summary>Makes a call that must succeed. The purpose completes the sentence "Cannot ...".</summary>
    public static long Call(string purpose, string name, params ReadOnlySpan<Argument> arguments)
    {
        var result = Try(name, arguments);
        return result >= 0 ? result : throw Failure(purpose, (int)-result);
    }

    /// <returns>The call's result, or minus its error number.</returns>
    public static long Try(string name, params ReadOnlySpan<Argument> arguments)
    {
        Span<long> call = [Seccomp.Number(name), 0, 0, 0, 0, 0, 0];
        for (var i = 0; i < arguments.Length; i++)
        {
            call[i + 1] = arguments[i].Number;
            if (arguments[i].Bytes is { } bytes)
            {
                var copy = NativeMemory.Alloc((nuint)bytes.Length);
                bytes.CopyTo(new Span<byte>(copy, bytes.Length));
                call[i + 1] = (long)copy;
            }
        }

        long result;
        do
        {
            result = Make(call);
        } while (result == -Linux.Interrupted);

        for (var i = 0; i < arguments.Length; i++)
        {
            NativeMemory.Free(arguments[i].Bytes is null ? null : (void*)call[i + 1]);
        }

        return result;
    }

    /// <summary>
    /// Makes a raw system call. It allocates nothing and takes no lock, so a cloned child may use it.
    /// </summary>
    public static long Make(ReadOnlySpan<long> call)
    {
        var result = Syscall(call[0], call[1], call[2], call[3], call[4], call[5], call[6]);
        return result == -1 ? -Marshal.GetLastSystemError() : result;
    }

    /// <summary>Starts a process that shares this one's memory, which avoids copying the page tables.</summary>
    /// <param name="id">Gets the new process's id before that process runs.</param>
    /// <returns>Zero, or an error number.</returns>
    public static int Spawn(delegate* <RunPlan*, int> main, RunPlan* plan, byte* stackTop, long flags, int* id) =>
        Clone(main, stackTop, (int)(flags | Linux.CloneVm | Linux.CloneStoreId | Linux.SigChild), plan, id) < 0
            ? Marshal.GetLastSystemError()
            : 0;

    public static IOException Failure(string purpose, int error) =>
        new($"Cannot {purpose}: {Marshal.GetPInvokeErrorMessage(error)}.");

    [LibraryImport("libc", EntryPoint = "_exit")]
    public static partial void Exit(int status);

    [LibraryImport("libc", EntryPoint = "clone")]
    private static partial int Clone(void* main, void* stackTop, int flags, void* argument, int* id);

    [LibraryImport("libc", EntryPoint = "syscall")]
    private static partial long Syscall(long number, long a, long b, long c, long d, long e, long f);
}
