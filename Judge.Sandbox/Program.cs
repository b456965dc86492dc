using System.Text;
using Judge.Launcher;
using Microsoft.Win32.SafeHandles;

// Four processes run above a sandboxed program, and each dies with the launcher:
// - The launcher creates the namespaces that last for a session (Session).
// - The supervisor is this executable again, inside those namespaces. It builds the root folder, then starts and
//   monitors each run (Supervisor).
// - The spawner is a small copy of the supervisor, which clones each run's init (Spawner).
// - The init is the parent of one run, and process 1 of the run's PID namespace if it has one (RunPlan).
try
{
    return args switch
    {
        [("1" or "2" or "3") and var layers] => Session.Start((Layers)int.Parse(layers)),
        [Session.AsRoot or Session.AsUser, var layers] when Session.IsInside => Supervisor.Serve(
            (Layers)int.Parse(layers),
            hostRoot: args[0] == Session.AsRoot
        ),
        [Box.Sweep, var temporary] => SessionFolder.Sweep(temporary),
        _ => throw new IOException(
            "This program is started by the judge. To run a file in the sandbox, use 'judge run'."
        ),
    };
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or DllNotFoundException)
{
    var message =
        error is DllNotFoundException ? "Cannot load libseccomp.so.2. Install the package libseccomp2." : error.Message;
    using var stderr = new FileStream(new SafeFileHandle(2, ownsHandle: false), FileAccess.Write);
    stderr.Write(Encoding.UTF8.GetBytes(message + "\n"));
    return 1;
}
