using System.Net.ServerSentEvents;
using Judge.Web.Live;

namespace Judge.Web.Tests.Live;

public sealed class FrameTests
{
    private static readonly string[] Pieces =
    [
        "\n",
        "\n",
        "\r\n",
        "\r",
        " ",
        "=0,1",
        "+",
        "data: ",
        "event: end",
        "é😀\u2028",
        "</tr>",
        "<td class=\"rank\">7</td>",
        "<td class=\"rank\">120</td>",
        "<td class=\"rank\"></td>",
        "<td class=\"rank\">",
        "</td>",
        "5",
    ];

    [Fact]
    public void Patches_rebuild_any_text_whichever_frames_a_slow_reader_skips()
    {
        var random = new Random(1);
        var (mailbox, shown, pieces) = (new FollowedFragment.Mailbox(), Array.Empty<string>(), new List<string>());
        for (var step = 0; step < 3000; step++)
        {
            var cut = random.Next(pieces.Count + 1);
            var moved = pieces.GetRange(cut, random.Next(Math.Min(9, pieces.Count - cut) + 1));
            pieces.RemoveRange(cut, moved.Count);
            pieces.InsertRange(
                random.Next(pieces.Count + 1),
                random.Next(2) == 0 ? moved : random.GetItems(Pieces, random.Next(pieces.Count < 100 ? 12 : 4))
            );

            mailbox.Put(FrameOf(pieces, mailbox.Newest));
            if (random.Next(3) == 0)
            {
                shown = mailbox.Take(asPatch: true) is { } patch ? PageUpdates.Apply(shown, DataOf(patch)) : shown;
                var expected = string.Concat(pieces).Replace("\r\n", "\n").Replace('\r', '\n');
                Assert.Equal(expected, PageUpdates.TextOf(shown));
                Assert.Equal(expected, DataOf(FrameOf(pieces, Outline.Empty).Whole));
                Assert.Null(mailbox.Take(asPatch: true));
            }
        }
    }

    [Fact]
    public void Row_that_passes_all_others_does_not_send_them_again_and_its_patch_is_made_once()
    {
        var before = Table(Enumerable.Range(0, 100), Outline.Empty);
        var after = Table(Enumerable.Range(0, 99).Prepend(99), before.Outline);

        var patch = after.PatchFrom(before.Outline);

        Assert.InRange(patch.Length, 1, 120);
        Assert.Same(patch, after.PatchFrom(before.Outline));
        Assert.Same(after.Outline, Table(Enumerable.Range(0, 99).Prepend(99), after.Outline).Outline);

        static Frame Table(IEnumerable<int> ids, Outline earlier) =>
            FrameOf(
                ids.Select(
                    (id, index) => $"<tr id=\"{id}\">\n<td class=\"rank\">{index + 1}</td>\n<th>{id}</th>\n</tr>\n"
                ),
                earlier
            );
    }

    private static Frame FrameOf(IEnumerable<string> pieces, Outline earlier)
    {
        using var writer = new LineWriter();
        foreach (var piece in pieces)
        {
            writer.Write(piece);
        }

        return new Frame(writer.ToLines(), earlier);
    }

    private static string DataOf(byte[] sent) =>
        Assert.Single(SseParser.Create(new MemoryStream(sent)).Enumerate()).Data;
}
