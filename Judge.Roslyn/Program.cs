using System.Runtime.Loader;
using Judge.Roslyn;
using Microsoft.Win32.SafeHandles;

// The warm C# compiler. It catches no exceptions: when it dies, the worker compiles that source with csc and starts a
// new warm compiler. It also exits once it holds too much memory.
const long MostMemory = 400 << 20;

if (args is not ["--stay-warm", var roslyn, ..])
{
    Console.Error.WriteLine("The judge starts this program, as: --stay-warm FOLDER-OF-CSC");
    return 2;
}

AssemblyLoadContext.Default.Resolving += (context, name) =>
    Path.Join(roslyn, name.Name + ".dll") is var path && File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;

using var input = new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read);
using var output = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write);
Serve(input, output);
return 0;

// This is a separate method so that the runtime does not try to load Roslyn before the handler above is registered.
static void Serve(Stream input, Stream output)
{
    var compiler = new Csc(Environment.CurrentDirectory);
    do
    {
        compiler.Compile(WarmRequest.Read(new Wire(input))).Write(new Wire(output));
        output.Flush();
    } while (GC.GetGCMemoryInfo().TotalCommittedBytes < MostMemory);
}
