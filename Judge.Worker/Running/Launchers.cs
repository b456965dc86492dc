using Judge.Core;
using Judge.Launcher;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>Starts launchers, and decides what of the host every one of them shows.</summary>
/// <param name="secrets">Folders that no sandbox may show, whatever languages.yaml asks for.</param>
internal sealed class Launchers(string path, IReadOnlyList<string> secrets)
{
    public const string ProgramFolder = "/program", PreparedFolder = "/prepared";

    // The loader, the distribution's shared libraries and one locale.
    private static readonly string[] SystemFiles =
        ["/lib/*-linux-gnu", "/usr/lib/*-linux-gnu", "/lib64", "/usr/lib64", "/lib/ld-*", "/usr/lib/locale/C.*"];

    // Nothing is inherited, so a program sees the same locale and time zone on every host, and none of the judge's secrets.
    private static readonly string[] BaseEnvironment =
        ["PATH=/usr/bin:/bin", "LANG=C.UTF-8", "TZ=UTC", $"HOME={Box.Scratch}", $"TMPDIR={Box.Scratch}", "ONLINE_JUDGE=1"];

    public string Path => path;

    public static Job JobFor(Stage stage, Limits limits) =>
        new(stage.Command, [.. stage.Environment.Concat(BaseEnvironment).DistinctBy(variable => variable.Split('=')[0])], limits);

    public LauncherProcess Start(IEnumerable<string> expose, string? program = null, string? prepared = null)
    {
        var exposed = SystemFiles.Concat(expose).SelectMany(HostPaths.Matching).ToList();
        var realSecrets = secrets.Select(HostPaths.Real).ToList();
        foreach (var real in exposed.Select(HostPaths.Real))
        {
            if (realSecrets.Find(secret => (secret + "/").StartsWith(real.TrimEnd('/') + "/", StringComparison.Ordinal)) is { } secret)
            {
                throw new JudgeFaultException(
                    $"The sandbox would show {real} to programs, and that holds {secret}. Move the one out of the other, or narrow 'expose' in languages.yaml.");
            }
        }

        (string? Host, string Inside)[] places = [(program, ProgramFolder), (prepared, PreparedFolder)];
        return new LauncherProcess(path, new Box(exposed, [.. places.Where(place => place.Host is not null).Select(place => (place.Host!, place.Inside))]));
    }
}
