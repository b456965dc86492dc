using System.Text;

namespace Judge.Core.Text;

/// <summary>The one way in for a program's source, typed or uploaded.</summary>
public static class SourceCode
{
    public static readonly ByteSize DefaultLimit = Bounds.Source;

    /// <summary>
    /// The limit counts UTF-8 with LF line ends, so that how a file was saved never decides whether it fits.
    /// </summary>
    public static string FromText(string? text, ByteSize limit)
    {
        var source = TextFile.Normalise(text ?? "");
        if (string.IsNullOrWhiteSpace(source))
        {
            throw new BadInputException("The source is empty. Type a program or choose a file.");
        }

        if (TextFile.LooksBinary(source))
        {
            throw new BadInputException(
                "The source is binary data, not text. Send the source code, not a compiled program."
            );
        }

        var size = Encoding.UTF8.GetByteCount(source);
        return size > limit.Bytes
            ? throw new BadInputException(
                $"The source has {size:N0} bytes, and the limit is {limit.Bytes:N0}. Shorten it and try again."
            )
            : source;
    }

    public static async Task<string> ReadAsync(
        Stream file,
        string name,
        ByteSize limit,
        CancellationToken cancellation = default
    )
    {
        // UTF-32 with CRLF, the longest way to save a text, takes eight bytes for one of ours.
        var bytes = new byte[(limit.Bytes * 8) + 8];
        var length = await file.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, cancellation);
        return length == bytes.Length
            ? throw new BadInputException(
                $"{name} is far larger than the source limit of {limit.Bytes:N0} bytes. "
                    + "Choose the file with the source code."
            )
            : FromText(TextFile.Decode(bytes[..length], name), limit);
    }
}
