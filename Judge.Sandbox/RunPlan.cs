using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Judge.Launcher;

/// <summary>
/// All that a run's init and its program execute before the exec, and what they leave for the supervisor. It lies in
/// shared memory. Nothing here allocates.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct RunPlan
{
    public const int OwnerIsGroup = 2;

    // Together these two are the kernel's struct f_owner_ex.
    public int OwnerType,
        ProgramId;

    public int InitId,
        SpawnError,
        Status;
    public long Namespaces,
        WaitCall,
        StartedAt,
        EndedAt;
    public byte* InitStack,
        ProgramStack;
    public Steps* Enclose,
        LetGo,
        Tell,
        Confine,
        Start;

    // struct rusage starts with user and system time, each as seconds and microseconds, then the peak resident size.
    public fixed long Usage[18];

    /// <summary>The init becomes the supervisor's child, so that the supervisor can wait for it.</summary>
    public static void Spawn(RunPlan* plan)
    {
        if (
            Kernel.Spawn(&Init, plan, plan->InitStack, plan->Namespaces | Linux.CloneParent, &plan->InitId)
            is not 0
                and var error
        )
        {
            plan->SpawnError = error;
        }
    }

    private static int Init(RunPlan* plan)
    {
        if (
            !plan->Enclose->Run()
            || (plan->SpawnError = Kernel.Spawn(&Program, plan, plan->ProgramStack, 0, &plan->ProgramId)) != 0
            || !plan->LetGo->Run()
        )
        {
            return 1;
        }

        while (
            Kernel.Make([plan->WaitCall, -1, (long)&plan->Status, Linux.WaitForAll, (long)plan->Usage, 0, 0])
            != plan->ProgramId
        )
        {
            // That was an orphan of a compiler.
        }

        plan->EndedAt = Stopwatch.GetTimestamp();
        return plan->Tell->Run() ? 0 : 1;
    }

    private static int Program(RunPlan* plan)
    {
        if (plan->Confine->Run())
        {
            plan->StartedAt = Stopwatch.GetTimestamp();
            plan->Start->Run();
        }

        return 1;
    }
}
