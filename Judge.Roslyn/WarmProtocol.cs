using System.Buffers.Binary;
using System.Text;

namespace Judge.Roslyn;

// The protocol between the worker and a warm compiler or jury program. Each of them compiles this file. Each request
// gets one reply. A number is four bytes, big-endian. Byte arrays, UTF-8 texts and lists start with their length. A
// file is its name followed by its bytes.

internal sealed record NamedBytes(string Name, byte[] Bytes);

/// <param name="Files">What the one-shot compiler would find in its scratch folder.</param>
internal sealed record WarmRequest(IReadOnlyList<string> Arguments, IReadOnlyList<NamedBytes> Files)
{
    public static WarmRequest Read(Wire wire) => new(wire.ReadList(wire.ReadText), wire.ReadList(wire.ReadFile));

    public void Write(Wire wire)
    {
        wire.Write(Arguments, wire.Write);
        wire.Write(Files, wire.Write);
    }
}

/// <param name="Files">What the one-shot compiler would leave in out/.</param>
internal sealed record WarmReply(int ExitCode, string Log, IReadOnlyList<NamedBytes> Files)
{
    public static WarmReply Read(Wire wire) => new(wire.ReadNumber(), wire.ReadText(), wire.ReadList(wire.ReadFile));

    public void Write(Wire wire)
    {
        wire.Write(ExitCode);
        wire.Write(Log);
        wire.Write(Files, wire.Write);
    }
}

/// <summary>Reads or writes one message on a stream.</summary>
/// <param name="room">The most bytes to read, whatever lengths the other side claims.</param>
internal sealed class Wire(Stream stream, long room = long.MaxValue)
{
    public int ReadNumber() => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));

    public string ReadText() => Encoding.UTF8.GetString(Take(ReadNumber()));

    public NamedBytes ReadFile() => new(ReadText(), Take(ReadNumber()));

    public List<T> ReadList<T>(Func<T> read)
    {
        List<T> items = [];
        for (var count = ReadNumber(); count > 0; count--)
        {
            items.Add(read());
        }

        return items;
    }

    public void Write(int number)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, number);
        stream.Write(bytes);
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(NamedBytes file)
    {
        Write(file.Name);
        Write(file.Bytes);
    }

    public void Write<T>(IReadOnlyList<T> items, Action<T> write)
    {
        Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    private void Write(byte[] bytes)
    {
        Write(bytes.Length);
        stream.Write(bytes);
    }

    private byte[] Take(int length)
    {
        room -= length;
        var bytes = length >= 0 && room >= 0 ? new byte[length] : throw new IOException("The message is too long.");
        stream.ReadExactly(bytes);
        return bytes;
    }
}
