using System.Text.Json;
using System.Text.Json.Serialization;

namespace Judge.Core;

/// <summary>An amount of memory or data. As on other judges, a megabyte is 2^20 bytes.</summary>
[JsonConverter(typeof(AsBytes))]
public readonly record struct ByteSize(long Bytes)
{
    public long Kilobytes => (Bytes + 1023) / 1024;

    public double Megabytes => Bytes / 1048576.0;

    public static ByteSize FromKilobytes(long kilobytes) => new(checked(kilobytes * 1024));

    public static ByteSize FromMegabytes(long megabytes) => new(checked(megabytes * 1048576));

    public static ByteSize operator +(ByteSize left, ByteSize right) => new(left.Bytes + right.Bytes);

    public static bool operator >(ByteSize left, ByteSize right) => left.Bytes > right.Bytes;

    public static bool operator <(ByteSize left, ByteSize right) => left.Bytes < right.Bytes;

    public override string ToString() =>
        Bytes switch
        {
            1 => "1 byte",
            >= 1 << 30 => $"{Megabytes / 1024:0.#} GB",
            >= 1 << 20 => $"{Megabytes:0.#} MB",
            >= 1024 => $"{Bytes / 1024.0:0.#} KB",
            _ => $"{Bytes} bytes",
        };

    private sealed class AsBytes : JsonConverter<ByteSize>
    {
        public override ByteSize Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetInt64());

        public override void Write(Utf8JsonWriter writer, ByteSize value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Bytes);
    }
}
