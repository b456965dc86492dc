using System.Xml.Linq;
using Judge.Core.Text;

namespace Judge.Core.Tests.Text;

public class SafeSvgTests
{
    private static readonly string[] Harmful =
    [
        "<script>evil()</script>",
        "<rect onload='evil()' class='evil' data-live='evil'/>",
        "<a href='javascript:evil()'><text>x</text></a>",
        "<image href='https://evil.example/a.png'/>",
        "<use href='https://evil.example/a.svg#a'/>",
        "<style>body { background: url(evil) }</style>",
        "<rect style='position: fixed; fill: URL(https://evil.example)' stroke='u\\72l(evil)'/>",
        "<foreignObject><form action='evil'/></foreignObject>",
        "<set attributeName='href' to='evil'/>",
        "<!-- --><?evil x?>",
        "<title><img src='evil'/></title>",
    ];

    [Fact]
    public void Nothing_harmful_survives_however_it_is_nested()
    {
        var random = new Random(1);
        string[] wrappers = ["g", "text", "defs", "title", "svg", "marker"];
        for (var round = 0; round < 500; round++)
        {
            var inner = string.Concat(random.GetItems(Harmful[1..], 3));
            inner = random
                .GetItems(wrappers, random.Next(3))
                .Aggregate(inner, (text, name) => $"<{name}>{text}</{name}>");
            var safe = SafeSvg
                .Of($"<svg onclick='evil()' transform='evil'>{Harmful[0]}{inner}<circle r='2'/></svg>")
                .Svg;
            var elements = XElement.Parse(safe).DescendantsAndSelf().ToList();
            Assert.DoesNotContain(elements.Attributes(), attribute =>
                attribute.Name != "aria-label" && $"{attribute}".Contains("evil")
            );
            Assert.Subset(
                new HashSet<string>([.. wrappers, "rect", "use", "circle"]),
                elements.Select(one => one.Name.LocalName).ToHashSet()
            );
            Assert.Equal("circle", elements[^1].Name.LocalName);
        }
    }

    [Fact]
    public void Picture_as_a_plotting_library_saves_it_keeps_its_shapes_styles_and_own_references()
    {
        var safe = SafeSvg.Of(
            "\uFEFF<?xml version='1.0'?>\r\n<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'http://www.w3.org/svg11.dtd'>"
                + "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' width='40' height='20'>"
                + "<title>A &lt;b&gt; map</title><defs><path id='dot' d='M0 0'/></defs>"
                + "<use xlink:href='#dot' style='fill: #f00'/><text><![CDATA[</svg><b>]]></text></svg>"
        );
        var elements = XElement.Parse(safe.Svg).DescendantsAndSelf().ToDictionary(element => element.Name.LocalName);
        Assert.Equal(("A <b> map", "0 0 40 20"), (safe.Caption, (string?)elements["svg"].Attribute("viewBox")));
        Assert.Equal(
            ($"#{(string?)elements["path"].Attribute("id")}", "#f00"),
            ((string?)elements["use"].Attribute("href"), (string?)elements["use"].Attribute("fill"))
        );
        Assert.StartsWith("picture-", (string?)elements["path"].Attribute("id"));
        Assert.Contains("<text>&lt;/svg&gt;&lt;b&gt;</text>", safe.Svg);
    }

    [Fact]
    public void Copies_of_copies_cannot_multiply() =>
        Assert.DoesNotContain(
            " id=",
            SafeSvg.Of("<svg><g id='a'><use href='#b'/></g><use id='b' href='#a'/></svg>").Svg
        );

    [Theory]
    [InlineData("", "not well-formed")]
    [InlineData("<html/>", "one <svg> element")]
    [InlineData(
        "<!DOCTYPE svg [<!ENTITY a SYSTEM 'file:///etc/hostname'>]><svg><text>&a;</text></svg>",
        "not well-formed"
    )]
    public void What_is_no_picture_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => SafeSvg.Of(text)).Message);

    [Fact]
    public void Picture_over_its_limits_is_refused()
    {
        Assert.Contains(
            "nest",
            Assert
                .Throws<BadInputException>(() => SafeSvg.Of("<svg>" + string.Concat(Enumerable.Repeat("<g>", 100))))
                .Message
        );
        Assert.Contains(
            "1 MB",
            Assert.Throws<BadInputException>(() => SafeSvg.Of($"<svg>{new string(' ', 1 << 20)}</svg>")).Message
        );
    }
}
