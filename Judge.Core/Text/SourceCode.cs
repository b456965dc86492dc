using System.Text;

namespace Judge.Core.Text;

/// <summary>
/// Normalises and checks a program's source. Every source passes through here, whether typed or uploaded.
/// </summary>
public static class SourceCode
{
    public static readonly ByteSize DefaultLimit = Bounds.Source;

    /// <summary>
    /// Normalises a source and checks its size. The size is measured as UTF-8 with LF line ends, so the way a file was
    /// saved never decides whether it fits.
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
        // The buffer allows for the largest encoding: in UTF-32 with CRLF, a line end takes eight bytes instead of one.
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
