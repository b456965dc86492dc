namespace Judge.Data.Storage;

/// <summary>A file that is deleted on disposal, unless it was moved away.</summary>
public sealed record ScratchFile(string Path) : IDisposable
{
    public void Dispose() => File.Delete(Path);
}
