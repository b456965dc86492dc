using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Judge.Web.Markup;

namespace Judge.Web.Tests.Markup;

public sealed class MarkdownTextTests
{
    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("<img src=/x onerror=alert(1)>")]
    [InlineData("[a](javascript:alert(1))")]
    [InlineData("<a href=' JaVaScRiPt:alert(1)'>a</a>")]
    [InlineData("<svg onload=alert(1)><style>*{}</style></svg>")]
    [InlineData("<form action=/x><input name=password></form>")]
    [InlineData("<iframe src=/admin></iframe>")]
    [InlineData("<div id=main class=notice style='color:red' data-live=X>a</div>")]
    [InlineData("$</span><script>alert(1)</script>$")]
    [InlineData("![a](javascript:alert(1))")]
    public void Markup_can_neither_run_nor_pose_as_the_site(string markdown)
    {
        var page = Parse(markdown);
        Assert.Empty(
            page.QuerySelectorAll(
                "script, style, svg, form, input, iframe, [id], [style], [onerror], [data-live], .notice"
            )
        );
        Assert.All(page.QuerySelectorAll("[href]"), link =>
            Assert.DoesNotContain("script", link.GetAttribute("href"), StringComparison.OrdinalIgnoreCase)
        );
    }

    [Theory]
    [InlineData("Let $a_i < b_i * c * d$ hold.", "span.math", "a_i < b_i * c * d")]
    [InlineData("The $i$-th one.", "span.math", "i")]
    [InlineData("$$\n\\sum_{i} a_i \\\\ b\n$$", "div.math.display", "\\sum_{i} a_i \\\\ b")]
    [InlineData("So $$x^2$$ grows.", "span.math.display", "x^2")]
    public void Mathematics_reaches_the_page_as_bare_TeX(string markdown, string selector, string tex) =>
        Assert.Equal(tex, Parse(markdown).QuerySelector(selector)?.TextContent.Trim());

    [Theory]
    [InlineData("![map](map.png)")]
    [InlineData("![map](./map.png)")]
    [InlineData("![map](<the map.png>)")]
    [InlineData("<img src='map.png' alt=map>")]
    public void Picture_is_found_among_the_attachments_by_name(string markdown) =>
        Assert.Equal("/files/found", Parse(markdown).QuerySelector("img")?.GetAttribute("src"));

    [Theory]
    [InlineData("![map](https://example.org/map.png)")]
    [InlineData("![map](//example.org/map.png)")]
    [InlineData("<img alt=map src='/\\example.org/map.png'>")]
    public void Picture_from_another_host_becomes_a_link(string markdown)
    {
        var page = Parse(markdown);
        Assert.Null(page.QuerySelector("img"));
        Assert.Equal("map", page.QuerySelector("a")?.TextContent);
    }

    [Fact]
    public void Text_is_cut_at_the_marker_but_not_at_one_inside_code()
    {
        var (before, after) = MarkdownText.ToHtmlAround(
            "[one][x]\n\n```\n<!-- cut -->\n```\n\n<!-- cut -->\n\ntwo\n\n[x]: /there",
            "<!-- cut -->",
            null
        );
        Assert.Contains("<a href=\"/there\">one</a>", before.Value);
        Assert.Contains("&lt;!-- cut --&gt;", before.Value);
        Assert.Equal("<p>two</p>", after.Value!.Trim());
    }

    [Fact]
    public void Text_that_nests_too_deeply_is_still_shown() =>
        Assert.Contains("deep", Parse(new string('>', 5000) + " deep").TextContent);

    [Fact]
    public void Line_for_a_cell_has_no_paragraph() =>
        Assert.Equal("<em>few</em> cases", MarkdownText.ToInlineHtml("*few* cases").Value);

    private static IElement Parse(string markdown) =>
        new HtmlParser()
            .ParseDocument(
                "<body>"
                    + MarkdownText
                        .ToHtml(markdown, name => name is "map.png" or "the map.png" ? "/files/found" : null)
                        .Value
            )
            .Body!;
}
