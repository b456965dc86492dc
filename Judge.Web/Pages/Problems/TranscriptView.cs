using Judge.Data.Storage;

namespace Judge.Web.Pages.Problems;

/// <param name="Speaker">&lt; for the interactor, &gt; for the program, and a space for a remark.</param>
internal sealed record Utterance(char Speaker, string Text);

/// <summary>
/// What <c>_Transcript</c> shows: the start of an interaction, with each side's neighbouring lines joined.
/// </summary>
internal sealed record TranscriptView(string Label, IReadOnlyList<Utterance> Utterances)
{
    private const int MostUtterances = 200;
    private const char Remark = ' ';

    public static TranscriptView Read(BlobStore blobs, string blob, string label)
    {
        var file = SampleFile.Read(blobs, blob, "", label);
        return Of(file.Text ?? "", file.IsCut, label);
    }

    public static TranscriptView Of(string text, bool isCut, string label)
    {
        List<Utterance> said = [];
        foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            var next = line[0] is '<' or '>'
                ? new Utterance(line[0], line[1..])
                : new Utterance(Remark, line.Trim() == "---" ? "The next pass begins." : line);
            if (said is [.., var last] && last.Speaker == next.Speaker)
            {
                said[^1] = last with { Text = $"{last.Text}\n{next.Text}" };
            }
            else
            {
                said.Add(next);
            }
        }

        Utterance[] ending =
            isCut || said.Count > MostUtterances ? [new(Remark, "The rest is not shown.")]
            : said.Count == 0 ? [new(Remark, "Nothing was said.")]
            : [];
        return new TranscriptView(label, [.. said.Take(MostUtterances), .. ending]);
    }
}
