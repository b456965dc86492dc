using System.Runtime.InteropServices;

namespace Judge.Launcher;

/// <summary>
/// Compiles one filter with libseccomp, in the supervisor, so that a cloned child only has to load it.
/// </summary>
internal sealed unsafe partial class Seccomp : IDisposable
{
    public const uint Allow = 0x7FFF0000,
        Ask = 0x7FC00000,
        Kill = 0x80000000;

    private const string Library = "libseccomp.so.2";
    private const int ForeignAbiAction = 2,
        Optimisation = 8,
        BinaryTree = 2;

    private readonly nint context;

    public Seccomp(uint otherwise)
    {
        context = Init(otherwise);

        // Calls through a 32-bit ABI are refused. They have different numbers, so they would slip past every rule.
        Check(SetAttribute(context, ForeignAbiAction, Fail(Linux.NoSuchCall)));
        Check(SetAttribute(context, Optimisation, BinaryTree));
    }

    public static uint Fail(int error) => 0x50000 | (uint)error;

    /// <returns>A negative number for a call that this architecture lacks.</returns>
    [LibraryImport(Library, EntryPoint = "seccomp_syscall_resolve_name", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Number(string name);

    /// <summary>Takes the action when all conditions hold.</summary>
    public void Rule(uint action, string name, params ReadOnlySpan<Condition> conditions)
    {
        if (Number(name) is >= 0 and var number)
        {
            fixed (Condition* first = conditions)
            {
                Check(AddRule(context, action, number, (uint)conditions.Length, first));
            }
        }
    }

    public byte[] Compile()
    {
        using var file = new Descriptor(
            Kernel.Call("compile a seccomp filter", "memfd_create", "filter", Linux.MemfdCloseOnExec)
        );
        Check(Export(context, (int)file.Number));
        var filter = new byte[FileStatus.Of(file, "").Length];
        Kernel.Call("compile a seccomp filter", "lseek", file, 0, 0);
        return file.Fill(filter) ? filter : throw new IOException("Cannot read a seccomp filter back.");
    }

    public void Dispose() => Release(context);

    private static void Check(int result)
    {
        if (result < 0)
        {
            throw Kernel.Failure("compile a seccomp filter", -result);
        }
    }

    [LibraryImport(Library, EntryPoint = "seccomp_init")]
    private static partial nint Init(uint otherwise);

    [LibraryImport(Library, EntryPoint = "seccomp_attr_set")]
    private static partial int SetAttribute(nint context, int attribute, uint value);

    [LibraryImport(Library, EntryPoint = "seccomp_rule_add_array")]
    private static partial int AddRule(nint context, uint action, int number, uint count, Condition* conditions);

    [LibraryImport(Library, EntryPoint = "seccomp_export_bpf")]
    private static partial int Export(nint context, int descriptor);

    [LibraryImport(Library, EntryPoint = "seccomp_release")]
    private static partial void Release(nint context);

    /// <summary>libseccomp's scmp_arg_cmp.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal readonly record struct Condition(uint Argument, int Comparison, long A, long B)
    {
        public static Condition Above(uint argument, long value) => new(argument, 6, value, 0);

        public static Condition Bits(uint argument, long mask, long value) => new(argument, 7, mask, value);

        /// <summary>
        /// Compares an int argument. Only the low 32 bits are compared, because the kernel ignores the rest of the
        /// register.
        /// </summary>
        public static Condition Is(uint argument, long value) => Bits(argument, uint.MaxValue, value);
    }
}
