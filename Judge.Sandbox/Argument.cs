using System.Runtime.InteropServices;
using System.Text;

namespace Judge.Launcher;

/// <summary>An argument of a system call: a number, or data that the kernel gets a pointer to.</summary>
internal readonly unsafe record struct Argument(long Number, byte[]? Bytes)
{
    public static implicit operator Argument(long number) => new(number, null);

    public static implicit operator Argument(void* pointer) => new((long)pointer, null);

    public static implicit operator Argument(Descriptor descriptor) => new(descriptor.Number, null);

    public static implicit operator Argument(string text) => new(0, Encoding.UTF8.GetBytes(text + '\0'));

    /// <summary>Builds a C structure or array whose members are all eight bytes long.</summary>
    public static Argument Words(params ReadOnlySpan<long> words) => new(0, MemoryMarshal.AsBytes(words).ToArray());
}
