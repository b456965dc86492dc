using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <param name="Program">Null when the source does not compile.</param>
/// <param name="Time">The compiler's CPU time, or the time that a warm one took to answer.</param>
/// <param name="Warnings">Advice on the source, from languages.yaml.</param>
public sealed record Compilation(CompiledProgram? Program, string Log, TimeSpan Time, IReadOnlyList<string> Warnings);

/// <summary>A program's files on the host. Several sessions may run it at once; dispose of it after them.</summary>
public sealed class CompiledProgram : IDisposable
{
    private readonly WorkFolder folder;

    internal CompiledProgram(Toolchain toolchain, WorkFolder folder, string entry) =>
        (Toolchain, this.folder, Entry) = (toolchain, folder, entry);

    public Toolchain Toolchain { get; }

    internal string Entry { get; }

    internal string Folder => folder.Path;

    public void Dispose() => folder.Dispose();
}
