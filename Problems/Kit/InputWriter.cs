using System.Globalization;
using System.Text;

namespace Judge.Problems.Kit;

/// <summary>Writes an input in the one form that validators accept: single spaces, and LF after every line.</summary>
internal sealed class InputWriter(Stream stream) : IDisposable
{
    private readonly byte[] buffer = new byte[1 << 16];
    private int filled;

    public void Line(params ReadOnlySpan<long> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            MakeRoom();
            if (i > 0)
            {
                buffer[filled++] = (byte)' ';
            }

            values[i].TryFormat(buffer.AsSpan(filled), out var length, provider: CultureInfo.InvariantCulture);
            filled += length;
        }

        MakeRoom();
        buffer[filled++] = (byte)'\n';
    }

    public void Row(IEnumerable<long> values) => Line([.. values]);

    public void Row(IEnumerable<int> values) => Row(values.Select(value => (long)value));

    public void Text(string line)
    {
        Flush();
        stream.Write(Encoding.UTF8.GetBytes(line + "\n"));
    }

    public void Dispose() => Flush();

    private void MakeRoom()
    {
        if (buffer.Length - filled < 32)
        {
            Flush();
        }
    }

    private void Flush()
    {
        stream.Write(buffer, 0, filled);
        filled = 0;
    }
}
