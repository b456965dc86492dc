using System.Net;
using AngleSharp.Html.Parser;
using Judge.Web.Forms;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Judge.Web.Tests.Forms;

public sealed class FormMergeTests
{
    private static readonly string[] Texts = ["", " ", "a", "A", "\"<&", "Đ"];

    /// <summary>The state of a form is two texts, a long text, a choice, and three ticks that share a name.</summary>
    [Fact]
    public void Every_change_of_either_editor_is_kept_or_named_as_a_clash()
    {
        var random = new Random(14);
        int[] Changed(int[] from) =>
            [.. from.Select((value, index) => random.Next(3) > 0 ? value : random.Next(index < 4 ? Texts.Length : 2))];

        var clashes = 0;
        for (var round = 0; round < 500; round++)
        {
            var was = Changed(Changed(new int[7]));
            var (mine, theirs) = (Changed(was), Changed(was));
            var merge = new FormMerge(Baseline.Of("", Merging.Edits, Drawn(was))!, Sent(mine, "\r\n"), Drawn(theirs));

            int[] expected = [.. was.Select((old, index) => mine[index] == old ? theirs[index] : mine[index])];
            Assert.Equal(Flat(Sent(expected, "\n")), Flat(merge.Form));
            Assert.Equal(
                Enumerable
                    .Range(0, 7)
                    .Where(index => new[] { was, mine, theirs }.DistinctBy(state => state[index]).Count() == 3)
                    .Select(index => $"f{index}"),
                merge.Clashes.Select(clash => clash.Label)
            );
            clashes += merge.Clashes.Count;
        }

        Assert.InRange(clashes, 50, 500);
    }

    private static List<string> Flat(IFormCollection form) =>
        [
            .. form.SelectMany(field => field.Value.Select(value => $"{field.Key}={value}"))
                .Order(StringComparer.Ordinal),
        ];

    private static FormCollection Sent(int[] state, string newLine) =>
        new(
            new Dictionary<string, StringValues>
            {
                ["f0"] = Texts[state[0]],
                ["f1"] = Texts[state[1]],
                ["f2"] = newLine + Texts[state[2]],
                ["f3"] = Texts[state[3]],
                ["tick"] = new([
                    .. Enumerable.Range(4, 3).Where(index => state[index] == 1).Select(index => $"{index}"),
                    "no",
                ]),
                ["button"] = "save",
            }
        );

    private static List<DrawnField> Drawn(int[] state)
    {
        string Text(int index) => WebUtility.HtmlEncode(Texts[index]);
        var options = Texts.Select(
            (_, index) => $"<option value=\"{Text(index)}\" {(index == state[3] ? "selected" : "")}>"
        );
        var ticks = Enumerable
            .Range(4, 3)
            .Select(index => $"<input type=checkbox name=tick value={index} {(state[index] == 1 ? "checked" : "")}>");
        return DrawnField.AllOf(
            new HtmlParser().ParseDocument(
                $"<input name=f0 value=\"{Text(state[0])}\"><input name=f1 value=\"{Text(state[1])}\">"
                    + $"<textarea name=f2>\n\n{Text(state[2])}</textarea><select name=f3>{string.Concat(options)}</select>"
                    + $"{string.Concat(ticks)}<input type=hidden name=tick value=no>"
            )
        );
    }
}
