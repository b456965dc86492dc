using System.Text;
using Judge.Launcher;
using Microsoft.Win32.SafeHandles;

// Three processes stand between the worker and a program, and each dies with the one before it:
//   the launcher     makes the namespaces that last for a session (Session);
//   the supervisor   is this file again, inside them: it builds the root, then starts and watches each run (Supervisor);
//   the init         is process 1 of one run's PID namespace, so the whole run ends with it (RunProcess).
try
{
    return args switch
    {
        [] => Session.Start(),
        [Session.AsRoot or Session.AsUser] when Session.IsInside => Supervisor.Serve(hostRoot: args[0] == Session.AsRoot),
        _ => throw new IOException("This program is started by the judge. To run a file in the sandbox, use 'judge run'."),
    };
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or DllNotFoundException)
{
    var message = error is DllNotFoundException ? "Cannot load libseccomp.so.2. Install the package libseccomp2." : error.Message;
    using var stderr = new FileStream(new SafeFileHandle(2, ownsHandle: false), FileAccess.Write);
    stderr.Write(Encoding.UTF8.GetBytes(message + "\n"));
    return 1;
}
