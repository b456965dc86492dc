using static Judge.Launcher.Linux;

namespace Judge.Launcher;

/// <summary>The shared memory for one run's plan. It is in use until that run's init is dead.</summary>
internal sealed unsafe class PlanBuffer(SharedMemory memory)
{
    public SharedMemory Memory => memory;

    public RunPlan* Plan { get; set; }

    /// <summary>
    /// Kills the init and waits for it. In a PID namespace, the kernel reports the init's death only after every other
    /// process has died.
    /// </summary>
    public void KillInit()
    {
        if (Plan is not null && Plan->InitId > 0)
        {
            Kernel.Call("stop a run", "kill", Plan->InitId, SigKill);
            Kernel.Call("wait for a run", "wait4", Plan->InitId);
            Plan->InitId = 0;
        }
    }

    public void Clear()
    {
        KillInit();
        Plan = null;
        memory.Reuse();
    }
}
