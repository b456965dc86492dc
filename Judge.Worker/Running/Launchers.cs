using System.Collections.Concurrent;
using Judge.Core;
using Judge.Launcher;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>Starts launchers, and decides which of the host's files their sandboxes show.</summary>
/// <param name="secrets">Folders that no sandbox may show, whatever languages.yaml asks for.</param>
internal sealed class Launchers(string path, IReadOnlyList<string> secrets)
{
    public const string ProgramFolder = "/program",
        PreparedFolder = "/prepared";

    // Every sandbox shows the dynamic loader, the distribution's shared libraries and one locale.
    private static readonly string[] SystemFiles =
    [
        "/lib/*-linux-gnu",
        "/usr/lib/*-linux-gnu",
        "/lib64",
        "/usr/lib64",
        "/lib/ld-*",
        "/usr/lib/locale/C.*",
    ];

    // A program inherits no variables. So it sees the same locale and time zone on every host, and none of the judge's
    // secrets.
    private static readonly string[] BaseEnvironment =
    [
        "PATH=/usr/bin:/bin",
        "LANG=C.UTF-8",
        "TZ=UTC",
        $"HOME={Box.Scratch}",
        $"TMPDIR={Box.Scratch}",
        "ONLINE_JUDGE=1",
    ];

    // The layers that work, by launcher path. They seldom change while the judge runs, so a successful probe is not
    // repeated.
    private static readonly ConcurrentDictionary<string, Layers> Found = new();

    public string Path => path;

    /// <summary>The value of JUDGE_SANDBOX: the name of the only layer to use, or empty to use all that work.</summary>
    public string Setting { get; } = Environment.GetEnvironmentVariable(SandboxStatus.Setting) ?? "";

    public static Job JobFor(Stage stage, Limits limits) =>
        new(
            stage.Command,
            [.. stage.Environment.Concat(BaseEnvironment).DistinctBy(variable => variable.Split('=')[0])],
            limits
        );

    public LauncherProcess Start(IEnumerable<string> expose, string? program = null, string? prepared = null) =>
        Start(ChooseAsync, expose, program, prepared);

    public LauncherProcess Start(
        Func<Task<Layers>> layers,
        IEnumerable<string> expose,
        string? program = null,
        string? prepared = null
    )
    {
        var temporary = System.IO.Path.GetFullPath(System.IO.Path.GetTempPath());
        var exposed = SystemFiles.Concat(expose).SelectMany(HostPaths.Matching).ToList();
        var realSecrets = secrets.Append(temporary).Select(HostPaths.Real).ToList();
        foreach (var real in exposed.Select(HostPaths.Real))
        {
            if (
                realSecrets.Find(secret =>
                    (secret + "/").StartsWith(real.TrimEnd('/') + "/", StringComparison.Ordinal)
                ) is
                { } secret
            )
            {
                throw new JudgeFaultException(
                    $"The sandbox would show {real} to programs, and that holds {secret}. "
                        + "Move the one out of the other, or narrow 'expose' in languages.yaml."
                );
            }
        }

        (string? Host, string Inside)[] places = [(program, ProgramFolder), (prepared, PreparedFolder)];
        return new LauncherProcess(
            path,
            layers(),
            new Box(
                exposed,
                [.. places.Where(place => place.Host is not null).Select(place => (place.Host!, place.Inside))],
                temporary
            )
        );
    }

    private async Task<Layers> ChooseAsync()
    {
        if (SandboxStatus.Allowed(Setting) is (Layers.Namespaces or Layers.Landlock) and var only)
        {
            return only;
        }

        if (Setting == "" && Found.TryGetValue(path, out var found))
        {
            return found;
        }

        // Most hosts have both layers, and one probe of both together is quicker than probing each.
        var both = Layers.Namespaces | Layers.Landlock;
        if (Setting == "" && await SandboxStatus.TryLayersAsync(this, both, default) is null)
        {
            return Found[path] = both;
        }

        var status = await SandboxStatus.ProbeAsync(this, default);
        return status.Usable
            ? Found[path] = status.InUse
            : throw new JudgeFaultException(
                string.Join(
                    ' ',
                    status.Layers.Where(layer => !layer.Present).Select(layer => $"[{layer.Name}] {layer.Cure}")
                )
            );
    }
}
