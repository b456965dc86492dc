namespace Judge.Core;

/// <summary>
/// Files named by their <see cref="ContentHash"/>. A problem's definition holds only these names, so code that builds
/// or exports one needs this, and nothing else of where the files are kept.
/// </summary>
public interface IBlobStore
{
    /// <exception cref="JudgeFaultException">The blob is missing or damaged.</exception>
    Stream Open(string hash);

    /// <summary>Stores whatever is written to the stream, and returns its hash.</summary>
    string Add(Action<Stream> write);

    /// <summary>Stores the bytes, and returns their hash.</summary>
    string Add(byte[] content);
}
