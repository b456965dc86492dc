using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>
/// A compiled program's files on the host. Several sessions may run it at once. Dispose of it after all of them.
/// </summary>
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
