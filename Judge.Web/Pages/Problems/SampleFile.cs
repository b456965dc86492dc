using System.Text;
using Judge.Data.Storage;

namespace Judge.Web.Pages.Problems;

/// <summary>The input or the answer of a sample, cut to a size that suits a page.</summary>
/// <param name="Name">Its name for a download: 1.in, 1.ans.</param>
/// <param name="Text">Null while the file is not built.</param>
internal sealed record SampleFile(string Name, string Label, string? Text, bool IsCut)
{
    private const int MostBytes = 16 * 1024;

    public static SampleFile Read(BlobStore blobs, string blob, string name, string label)
    {
        if (!blobs.Contains(blob))
        {
            return new(name, label, null, IsCut: false);
        }

        using var file = blobs.Open(blob);
        var start = new byte[Math.Min(file.Length, MostBytes)];
        file.ReadExactly(start);
        return new(name, label, Encoding.UTF8.GetString(start), file.Length > MostBytes);
    }
}
