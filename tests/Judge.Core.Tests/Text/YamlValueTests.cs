using Judge.Core.Text;

namespace Judge.Core.Tests.Text;

public class YamlValueTests
{
    private const string Sound = "name: a\nlimits:\n  time: 2\n  tags: [x, y]\n";

    [Theory]
    [InlineData("time: 2", "tmie: 2", "f.yaml, line 3: unknown key 'tmie'. The keys here are: time, tags.")]
    [InlineData("time: 2", "time: 2,5", "f.yaml, line 3: 'time' must be a number from 0 to 9, not '2,5'.")]
    [InlineData("time: 2", "time: .nan", "f.yaml, line 3: 'time' must be a number")]
    [InlineData("  time: 2\n", "", "f.yaml, line 3: the key 'time' is missing.")]
    [InlineData("[x, y]", "x", "f.yaml, line 4: 'tags' must be a list")]
    [InlineData("  tags", "  time: 3\n  tags", "f.yaml, line 4: ")]
    [InlineData("  tags", "\ttags", "f.yaml, line ")]
    [InlineData("y]", "y", "f.yaml, line ")]
    public void A_mistake_is_named_with_its_line(string right, string wrong, string message) =>
        Assert.StartsWith(message, Assert.Throws<BadInputException>(() => Read(Sound.Replace(right, wrong))).Message);

    [Fact]
    public void Deep_nesting_is_refused_and_does_not_overflow_the_stack() =>
        Assert.Contains(
            "line 1",
            Assert
                .Throws<BadInputException>(() => Read("name: " + new string('[', 100_000) + new string(']', 100_000)))
                .Message
        );

    [Fact]
    public void Any_edit_gives_a_value_or_a_message()
    {
        var (random, refused) = (new Random(3), 0);
        for (var round = 0; round < 2000; round++)
        {
            var text = Sound;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text =
                    text[..at]
                    + random.GetString("[]{}:-&*!|>'\"#%?, \n\\a", random.Next(3))
                    + text[(at + random.Next(2))..];
            }

            if (Record.Exception(() => Read(text)) is { } error)
            {
                Assert.True(
                    error is BadInputException && error.Message.StartsWith("f.yaml", StringComparison.Ordinal),
                    $"{text}\n{error}"
                );
                refused++;
            }
        }

        Assert.InRange(refused, 500, 1999);
    }

    private static (double, int) Read(string text)
    {
        var limits = YamlValue.Parse(text, "f.yaml").WithKeys("name", "limits")["limits"].WithKeys("time", "tags");
        return (limits["time"].AsNumber(0, 9), limits["tags"].AsTexts().Count);
    }
}
