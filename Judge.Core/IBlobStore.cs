namespace Judge.Core;

/// <summary>
/// Files named by their <see cref="ContentHash"/>. A problem's definition holds only the hashes, so code that builds or
/// exports one reads and adds files through this interface, wherever they are kept.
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
