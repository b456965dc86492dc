using System.Text;
using System.Text.Unicode;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Storage;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>A test's input or answer, as far as a form holds it.</summary>
/// <param name="Size">Null while there is no such file.</param>
/// <param name="IsEditable">Whether the text is the whole file, and survives a trip through a browser.</param>
internal sealed record TestFile(string Field, string Label, string Blob, string Text, ByteSize? Size, bool IsEditable)
{
    private const int MostEditable = Bounds.EditableTest,
        MostShown = 2048;

    public static TestFile Read(BlobStore blobs, string field, string label, string blob)
    {
        if (blob == "" || !blobs.Contains(blob))
        {
            return new(field, label, blob, "", null, IsEditable: blob == "");
        }

        using var file = blobs.Open(blob);
        var start = new byte[file.Length <= MostEditable ? file.Length : MostShown];
        file.ReadExactly(start);
        var isEditable =
            start.Length == file.Length && Utf8.IsValid(start) && !start.AsSpan().ContainsAny((byte)0, (byte)'\r');
        return new(
            field,
            label,
            blob,
            isEditable
                ? Encoding.UTF8.GetString(start)
                : Encoding.UTF8.GetString(start, 0, Math.Min(start.Length, MostShown)) + "…",
            new ByteSize(file.Length),
            isEditable
        );
    }

    /// <summary>The blob of what a form sent for it. Text that came back untouched keeps its blob.</summary>
    public string Store(BlobStore blobs, string? typed)
    {
        if (typed is null || TextFile.Normalise(typed) == Text)
        {
            return Blob;
        }

        using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(typed));
        return typed == "" ? "" : blobs.Add(stream => TestData.Normalise(bytes, stream));
    }
}
