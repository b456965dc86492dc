using System.Diagnostics;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Launcher;
using Judge.Problems.Hosting;
using Judge.Roslyn;

namespace Judge.Worker.Running;

/// <summary>
/// Jury programs of the kit that stay running between calls, each in a sandbox of its own. They only save time. If one
/// dies or takes long, or could carry something from one call to the next, the call is made in a new process.
/// </summary>
internal sealed class WarmJuryPrograms(Launchers launchers, string scratchFolder) : IAsyncDisposable
{
    private const int LongestLog = 24 * 1024;

    // A problem has up to four such programs, and each process holds about 30 MB.
    private static readonly int MostIdle = 4 + Environment.ProcessorCount;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5),
        Life = TimeSpan.FromMinutes(10);

    private readonly Lock gate = new();

    /// <summary>The one that was used last is at the end.</summary>
    private readonly List<Warm> idle = [];

    /// <summary>The programs that failed to stay warm, with the time. They are tried again after a while.</summary>
    private readonly Dictionary<string, long> cold = [];
    private bool disposed;

    /// <summary>How many processes have been started.</summary>
    public int Starts { get; private set; }

    /// <summary>Makes a call, and leaves its files as a new process would.</summary>
    /// <param name="key">Equal for programs that compile to the same.</param>
    /// <returns>Null when a new process must do the work.</returns>
    public async Task<RunResult?> RunAsync(
        string key,
        Func<Task<Compilation>> compile,
        RunRequest call,
        CancellationToken cancellation
    )
    {
        List<(string Host, string Name)> files = [.. call.Files, (call.InputPath, WarmCalls.StandardStream)];
        if (
            call.OutputName is not null
            || IsCold(key)
            || files.Sum(file => file.Host == "" ? 0 : new FileInfo(file.Host).Length) > WarmProcess.LargestMessage
        )
        {
            return null;
        }

        var request = new WarmRequest(
            call.Arguments,
            files.ConvertAll(file => new NamedBytes(file.Name, file.Host == "" ? [] : File.ReadAllBytes(file.Host)))
        );
        if ((await TakeAsync(key) ?? Start(key, await compile(), call)) is not { } warm)
        {
            return null;
        }

        var started = Stopwatch.GetTimestamp();
        var reply = await warm.Process.AskAsync(request, Patience, cancellation);
        var time = Stopwatch.GetElapsedTime(started);
        var staysWarm = reply?.Files.All(file => file.Name != WarmCalls.KeepsState) == true;
        await ReturnAsync(
            warm,
            staysWarm,
            isCold: !staysWarm && !cancellation.IsCancellationRequested && (reply is not null || time >= Patience)
        );
        cancellation.ThrowIfCancellationRequested();
        return reply is not null && time <= call.TimeLimit && Leave(reply, call)
            ? RunResults.Of(
                new Report(Ending.Exited, reply.ExitCode, time, time, 0, reply.Log.Head(LongestLog)),
                warm.Program.Toolchain.Definition,
                call,
                call.TimeLimit
            )
            : null;
    }

    public async ValueTask DisposeAsync()
    {
        disposed = true;
        await StopAsync(_ => true);
    }

    /// <returns>False if the reply passes the call's limit.</returns>
    private static bool Leave(WarmReply reply, RunRequest call)
    {
        if (reply.Files.Sum(file => (long)file.Bytes.Length) > call.OutputLimit.Bytes)
        {
            return false;
        }

        if (Directory.Exists(call.CollectInto))
        {
            Directory.Delete(call.CollectInto, recursive: true);
        }

        foreach (var file in reply.Files)
        {
            if (file.Name == WarmCalls.StandardStream && call.OutputPath != "")
            {
                File.WriteAllBytes(call.OutputPath, file.Bytes);
            }
            else if (
                call.CollectInto is { } folder
                && file.Name.Split('/') is [RunSession.ResultsFolder, var name]
                && JudgingRules.IsFileName(name)
            )
            {
                File.WriteAllBytes(Path.Join(Directory.CreateDirectory(folder).FullName, name), file.Bytes);
            }
        }

        return true;
    }

    private bool IsCold(string key)
    {
        lock (gate)
        {
            return cold.TryGetValue(key, out var since) && Stopwatch.GetElapsedTime(since) < Life;
        }
    }

    private async Task<Warm?> TakeAsync(string key)
    {
        await StopAsync(warm => warm.Process.HasEnded);
        lock (gate)
        {
            var found = idle.FindLast(warm => warm.Key == key);
            return found is not null && idle.Remove(found) ? found : null;
        }
    }

    private Warm? Start(string key, Compilation compilation, RunRequest call)
    {
        if (compilation.Program is not { } program)
        {
            return null;
        }

        var memory = call.MemoryLimit.Bytes;
        var job = Launchers.JobFor(
            program.Toolchain.Run(program.Entry, call.MemoryLimit),
            new Launcher.Limits(
                Life,
                Life,
                Life,
                memory,
                0,
                memory,
                RunSession.Threads,
                RunSession.OpenFiles,
                MayStartProcesses: false
            )
        );
        Starts++;
        return new Warm(
            key,
            program,
            new WarmProcess(
                () => launchers.Start(program.Toolchain.RunExposes, program.Folder),
                job with
                {
                    Command = [.. job.Command, WarmCalls.Argument],
                },
                scratchFolder
            )
        );
    }

    private async Task ReturnAsync(Warm warm, bool staysWarm, bool isCold)
    {
        lock (gate)
        {
            idle.AddRange(staysWarm ? [warm] : []);
            if (isCold)
            {
                cold[warm.Key] = Stopwatch.GetTimestamp();
            }
        }

        await (staysWarm ? StopAsync(one => disposed || idle.Count - idle.IndexOf(one) > MostIdle) : warm.StopAsync());
    }

    private async Task StopAsync(Predicate<Warm> isChosen)
    {
        List<Warm> chosen;
        lock (gate)
        {
            chosen = idle.FindAll(isChosen);
            idle.RemoveAll(chosen.Contains);
        }

        foreach (var warm in chosen)
        {
            await warm.StopAsync();
        }
    }

    private sealed record Warm(string Key, CompiledProgram Program, WarmProcess Process)
    {
        public async Task StopAsync()
        {
            await Process.DisposeAsync();
            Program.Dispose();
        }
    }
}
