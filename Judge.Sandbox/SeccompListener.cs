using System.Runtime.InteropServices;
using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>
/// Answers the seccomp notifications of a run that has no namespaces. The run must ask before it starts a thread or
/// targets a process. This is needed because the kernel's own limit would count every thread of the user, and Landlock
/// confines signals only from Linux 6.12. Each answer depends only on the call's registers, which the run cannot change
/// afterwards.
/// </summary>
/// <param name="group">The run's process group.</param>
internal sealed unsafe class SeccompListener(Descriptor listener, int group, int mostTasks, Func<int> countTasks)
    : IDisposable
{
    /// <summary>
    /// The seccomp flags NEW_LISTENER and WAIT_KILLABLE_RECV. With the second, only SIGKILL can interrupt a call that
    /// is being answered.
    /// </summary>
    public const long FilterFlags = 8 | 32;

    private const long Receive = 0xC0502100,
        Send = 0xC0182101;
    private const int LetThrough = 1;

    private int tasks = 1;

    public static string[] Starting => ["clone", "fork", "vfork"];

    /// <summary>The calls whose first argument is the id of a process or a thread.</summary>
    public static string[] Naming => ["kill", "tkill", "tgkill", "sched_setaffinity"];

    public Poll Wanted => new(listener);

    /// <returns>Whether a thread was waiting for an answer.</returns>
    public bool Answer()
    {
        var wait = Wanted;
        Kernel.Call("listen to a run", "ppoll", &wait, 1, Argument.Words(0, 0), 0);
        if ((wait.Happened & PollIn) == 0)
        {
            if (wait.Happened != 0)
            {
                // No process of the run is left.
                listener.Dispose();
            }

            return false;
        }

        // Either ioctl fails only if the thread has stopped waiting, so a failure needs no handling.
        Notification notification = default;
        if (Kernel.Try("ioctl", listener, Receive, &notification) == 0)
        {
            var call = notification.Call;
            var error = Array.Exists(Starting, name => Seccomp.Number(name) == call)
                ? AdmitTask()
                : AdmitTarget((int)notification.First);
            var reply = new Reply(notification.Id, 0, -error, error == 0 ? LetThrough : 0);
            Kernel.Try("ioctl", listener, Send, &reply);
        }

        return true;
    }

    public void Dispose() => listener.Dispose();

    /// <summary>
    /// Allows a new thread if the run is below its limit. A recount can miss threads that were allowed and have not
    /// started yet, but at most one for each existing thread.
    /// </summary>
    private int AdmitTask()
    {
        if (tasks >= mostTasks && (tasks = countTasks()) >= mostTasks)
        {
            return WouldBlock;
        }

        tasks++;
        return 0;
    }

    private int AdmitTarget(int target) =>
        target == 0 || target == -group || (target > 0 && Kernel.Try("getpgid", target) == group) ? 0 : NoSuchProcess;

    /// <summary>The start of struct seccomp_notif.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 80)]
    private readonly record struct Notification(
        long Id,
        int Thread,
        int Flags,
        int Call,
        int Architecture,
        long Address,
        long First
    );

    /// <summary>struct seccomp_notif_resp.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Reply(long Id, long Value, int Error, int Flags);
}
