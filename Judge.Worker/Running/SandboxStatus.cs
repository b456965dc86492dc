using System.Runtime.InteropServices;
using Judge.Core;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <param name="Cure">What to change on the host. Empty when the layer is present.</param>
public sealed record SandboxLayer(string Name, bool Present, string Cure);

/// <param name="Usable">When false, the judge must refuse to run code.</param>
public sealed record SandboxStatus(bool Usable, IReadOnlyList<SandboxLayer> Layers)
{
    // The first kernel that counts a user's threads separately in each user namespace.
    private static readonly Version OldestKernel = new(5, 14);

    internal static async Task<SandboxStatus> ProbeAsync(Launchers launchers, CancellationToken cancellation)
    {
        List<SandboxLayer> layers =
        [
            Layer("launcher", File.Exists(launchers.Path) ? null : $"{launchers.Path} is missing. Build or install the judge again."),
            Layer("kernel", OperatingSystem.IsLinux() && Environment.OSVersion.Version >= OldestKernel ? null : $"Use Linux {OldestKernel} or later."),
            Layer("seccomp", NativeLibrary.TryLoad("libseccomp.so.2", out _) ? null : "Install libseccomp: sudo apt install libseccomp2"),
        ];
        layers.Add(Layer("namespaces", layers.TrueForAll(layer => layer.Present)
            ? await TrialAsync(launchers, cancellation)
            : "They cannot be tried until the rest is mended."));
        return new SandboxStatus(layers.TrueForAll(layer => layer.Present), layers);
    }

    private static SandboxLayer Layer(string name, string? cure) => new(name, cure is null, cure ?? "");

    /// <summary>Only a real run shows what a host allows: there are too many settings that can forbid one step of it.</summary>
    private static async Task<string?> TrialAsync(Launchers launchers, CancellationToken cancellation)
    {
        var stage = new Stage(["/bin/sh", "-c", ":"], ["/bin/sh"], [], []);
        try
        {
            await using var launcher = launchers.Start(stage.Expose);
            var report = await launcher.RunAsync(Launchers.JobFor(stage, Compiler.DefaultLimits), cancellation);
            return report.Succeeded ? null : $"A trial program failed in the sandbox ({report.Ending}, {report.Code}). {report.Stderr}".Trim();
        }
        catch (JudgeFaultException fault)
        {
            return $"{fault.Message} The judge needs user namespaces. On Ubuntu, allow them with " +
                "'sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0'; elsewhere check the sysctls user.max_user_namespaces and " +
                "kernel.unprivileged_userns_clone; start a container with --privileged.";
        }
    }
}
