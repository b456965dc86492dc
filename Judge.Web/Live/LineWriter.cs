using System.Text;

namespace Judge.Web.Live;

/// <summary>
/// Collects text as lines. A large table as one string would be a large object, which only a full garbage collection
/// frees. CR LF and a lone CR end a line too, as they do in HTML and in a stream of events.
/// </summary>
internal sealed class LineWriter : TextWriter
{
    private readonly List<string> lines = [];
    private readonly StringBuilder line = new();
    private bool followsCarriageReturn;

    public override Encoding Encoding => Encoding.UTF8;

    public List<string> ToLines() => [.. lines, line.ToString()];

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        while (buffer.IndexOfAny('\r', '\n') is var end and >= 0)
        {
            if (!(followsCarriageReturn && end == 0 && buffer[0] == '\n'))
            {
                lines.Add(line.Append(buffer[..end]).ToString());
                line.Clear();
            }

            followsCarriageReturn = buffer[end] == '\r';
            buffer = buffer[(end + 1)..];
        }

        line.Append(buffer);
        followsCarriageReturn &= buffer.IsEmpty;
    }

    // The base class would start a task for each of these.
    public override Task WriteAsync(string? value) => WriteAsync(value.AsMemory());

    public override Task WriteAsync(ReadOnlyMemory<char> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return Task.CompletedTask;
    }
}
