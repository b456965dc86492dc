using System.Runtime.InteropServices;

namespace Judge.Launcher;

/// <summary>The kernel's struct pollfd. With no descriptor, the kernel ignores it.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Poll(int Descriptor, short Wanted, short Happened)
{
    public Poll(Descriptor? descriptor, short wanted = Linux.PollIn)
        : this((int)(descriptor?.Number ?? -1), wanted, 0) { }
}
