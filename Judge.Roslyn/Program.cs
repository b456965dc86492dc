using System.Runtime.Loader;
using Judge.Roslyn;
using Microsoft.Win32.SafeHandles;

// The warm C# compiler. It catches nothing: when it dies, the worker asks csc itself and starts another.
const long Bloated = 400 << 20;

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

// A method of its own, so that Roslyn is not looked for before the handler above is in place.
static void Serve(Stream input, Stream output)
{
    var compiler = new Csc(Environment.CurrentDirectory);
    do
    {
        compiler.Compile(WarmRequest.Read(new Wire(input))).Write(new Wire(output));
        output.Flush();
    } while (GC.GetGCMemoryInfo().TotalCommittedBytes < Bloated);
}
