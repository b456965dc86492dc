using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Judge.Launcher;

/// <summary>
/// The code that a run's init and program execute before the exec, and the results that they leave for the supervisor.
/// It lives in shared memory. Nothing here may allocate.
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
    public Steps* Isolate,
        CloseFiles,
        Tell,
        Confine,
        Start;

    // struct rusage starts with user and system time, each as seconds and microseconds, then the peak resident size.
    public fixed long Usage[18];

    /// <summary>
    /// Clones the init with CLONE_PARENT. That makes it the supervisor's child, so the supervisor can wait for it.
    /// </summary>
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
            !plan->Isolate->Run()
            || (plan->SpawnError = Kernel.Spawn(&Program, plan, plan->ProgramStack, 0, &plan->ProgramId)) != 0
            || !plan->CloseFiles->Run()
        )
        {
            return 1;
        }

        while (
            Kernel.Make([plan->WaitCall, -1, (long)&plan->Status, Linux.WaitForAll, (long)plan->Usage, 0, 0])
            != plan->ProgramId
        )
        {
            // The process that ended was a compiler's orphan, so keep waiting for the program.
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
