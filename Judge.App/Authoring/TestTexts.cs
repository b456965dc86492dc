using System.Text;
using System.Text.Unicode;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Storage;

namespace Judge.App.Authoring;

/// <summary>A test's input, answer or transcript, as text for its author.</summary>
/// <param name="Size">Null if the file does not exist, or is damaged.</param>
/// <param name="IsEditable">Whether the text is the whole file, and a browser would send it back unchanged.</param>
public sealed record TestText(string Blob, string Text, ByteSize? Size, bool IsEditable);

/// <summary>Reads a test's files as text, and stores what an author typed in their place.</summary>
public sealed class TestTexts(BlobStore blobs)
{
    private const int MostEditable = Bounds.EditableTest;
    private const int MostShown = 2048;

    /// <param name="blob">Empty for a file that has not been given or made yet.</param>
    public TestText Read(string blob)
    {
        if (blob == "" || !blobs.IsIntact(blob))
        {
            return new(blob, "", null, IsEditable: blob == "");
        }

        using var file = blobs.Open(blob);
        var start = new byte[file.Length <= MostEditable ? file.Length : MostShown];
        file.ReadExactly(start);
        var isEditable =
            start.Length == file.Length && Utf8.IsValid(start) && !start.AsSpan().ContainsAny((byte)0, (byte)'\r');
        var text = isEditable
            ? Encoding.UTF8.GetString(start)
            : Encoding.UTF8.GetString(start, 0, Math.Min(start.Length, MostShown)) + "…";
        return new(blob, text, new ByteSize(file.Length), isEditable);
    }

    /// <summary>The test with a typed input and answer. Null keeps a file, and empty text removes it.</summary>
    public TestCase WithFiles(TestCase test, string? input, string? answer)
    {
        test = test with { Input = Store(test.Input, input), Answer = Store(test.Answer, answer) };
        if (test.HasInput || test.Generation is not null)
        {
            return test;
        }

        // Some problems have an empty input, but a test with no answer either is a mistake.
        return test.HasAnswer
            ? test with
            {
                Input = blobs.Add([]),
            }
            : throw new BadInputException("The test is empty. Type its input.");
    }

    /// <summary>The sample with a typed transcript. Null keeps the transcript, and empty text removes it.</summary>
    public TestCase WithTranscript(TestCase sample, string? typed)
    {
        if (typed is null || IsUnchanged(sample.Transcript ?? "", typed))
        {
            return sample;
        }

        var text = TranscriptText.Parse(typed, sample.Name);
        return sample with { Transcript = text is null ? null : blobs.Add(Encoding.UTF8.GetBytes(text)) };
    }

    private string Store(string blob, string? typed)
    {
        if (typed is null || IsUnchanged(blob, typed))
        {
            return blob;
        }

        using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(typed));
        return typed == "" ? "" : blobs.Add(stream => TestData.Normalise(bytes, stream));
    }

    /// <summary>A browser sends every line end as CRLF, which is no change.</summary>
    private bool IsUnchanged(string blob, string typed) => TextFile.Normalise(typed) == Read(blob).Text;
}
