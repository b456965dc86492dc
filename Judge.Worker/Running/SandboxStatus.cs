using System.Runtime.InteropServices;
using Judge.Core;
using Judge.Worker.Languages;
using Chosen = Judge.Launcher.Layers;

namespace Judge.Worker.Running;

/// <param name="Cure">What to change on the host. Empty when the layer is present.</param>
public sealed record SandboxLayer(string Name, bool Present, string Cure);

/// <summary>
/// Which parts of the sandbox work on this host. It needs the launcher, the kernel and seccomp, and at least one of
/// namespaces and Landlock.
/// </summary>
/// <param name="Usable">When false, the judge must refuse to run code.</param>
public sealed record SandboxStatus(bool Usable, IReadOnlyList<SandboxLayer> Layers)
{
    internal const string Setting = "JUDGE_SANDBOX";

    private const string NamespacesCure =
        "On Ubuntu, allow user namespaces with 'sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0'; "
        + "elsewhere check the sysctls "
        + "user.max_user_namespaces and kernel.unprivileged_userns_clone; start a container with --privileged.";

    private const string LandlockCure =
        "Landlock needs Linux 6.2 or later with 'landlock' in /sys/kernel/security/lsm (the boot option lsm= "
        + "sets that), and a container engine that lets its calls through.";

    // The first kernel that counts a user's threads separately in each user namespace.
    private static readonly Version OldestKernel = new(5, 14);

    internal Chosen InUse { get; private init; }

    internal static Chosen Allowed(string setting) =>
        setting.Trim().ToLowerInvariant() switch
        {
            "" => Chosen.Namespaces | Chosen.Landlock,
            "namespaces" => Chosen.Namespaces,
            "landlock" => Chosen.Landlock,
            _ => Chosen.None,
        };

    internal static async Task<SandboxStatus> ProbeAsync(Launchers launchers, CancellationToken cancellation)
    {
        var allowed = Allowed(launchers.Setting);
        List<SandboxLayer> needs =
        [
            Layer(
                "launcher",
                File.Exists(launchers.Path) ? null : $"{launchers.Path} is missing. Build or install the judge again."
            ),
            Layer(
                "kernel",
                OperatingSystem.IsLinux() && Environment.OSVersion.Version >= OldestKernel
                    ? null
                    : $"Use Linux {OldestKernel} or later."
            ),
            Layer(
                "seccomp",
                NativeLibrary.TryLoad("libseccomp.so.2", out _)
                    ? null
                    : "Install libseccomp: sudo apt install libseccomp2"
            ),
        ];
        var layers = await Task.WhenAll(
            TryAsync(Chosen.Namespaces, "namespaces", NamespacesCure),
            TryAsync(Chosen.Landlock, "landlock", LandlockCure)
        );
        var inUse =
            (layers[0].Present ? Chosen.Namespaces : Chosen.None) | (layers[1].Present ? Chosen.Landlock : Chosen.None);
        return new SandboxStatus(inUse != Chosen.None, [.. needs, .. layers]) { InUse = inUse };

        async Task<SandboxLayer> TryAsync(Chosen layer, string name, string cure) =>
            Layer(
                name,
                !needs.TrueForAll(need => need.Present) ? "It cannot be tried until the rest is mended."
                    : !allowed.HasFlag(layer)
                        ? $"{Setting} is '{launchers.Setting}', which leaves it out. Unset that, or set it to '{name}'."
                    : await TryLayersAsync(launchers, layer, cancellation) is { } failure ? $"{failure} {cure}"
                    : null
            );
    }

    /// <summary>
    /// Runs a trivial program with the given layers. Only a real run shows whether they work, because too many host
    /// settings can forbid one of the steps.
    /// </summary>
    /// <returns>Why the run failed, or null if it succeeded.</returns>
    internal static async Task<string?> TryLayersAsync(
        Launchers launchers,
        Chosen layers,
        CancellationToken cancellation
    )
    {
        var stage = new Stage(["/bin/sh", "-c", ":"], ["/bin/sh"], [], []);
        try
        {
            await using var launcher = launchers.Start(() => Task.FromResult(layers), stage.Expose);
            var report = await launcher.RunAsync(Launchers.JobFor(stage, Compiler.DefaultLimits), cancellation);
            return report.Succeeded
                ? null
                : $"A trial program failed in the sandbox ({report.Ending}, {report.Code}). {report.Stderr}".Trim();
        }
        catch (JudgeFaultException fault)
        {
            return fault.Message;
        }
    }

    private static SandboxLayer Layer(string name, string? cure) => new(name, cure is null, cure ?? "");
}
