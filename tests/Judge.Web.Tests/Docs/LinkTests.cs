using Judge.Tests;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Judge.Web.Tests.Docs;

public sealed class LinkTests
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    private static readonly Dictionary<string, MarkdownDocument> Pages = FilesInDocs("*.md")
        .Append(Checkout.PathOf("README.md"))
        .ToDictionary(path => path, path => Markdown.Parse(File.ReadAllText(path), GitHub));

    [Fact]
    public void Every_relative_link_anchor_and_image_in_the_docs_resolves()
    {
        var links = RelativeLinks().ToList();
        var broken = links.Where(link => !Resolves(link)).Select(link => $"{link.Page}: {link.Url}").ToList();
        Assert.NotEmpty(links);
        Assert.True(broken.Count == 0, string.Join("\n", broken));
    }

    [Fact]
    public void Every_page_and_picture_in_the_docs_is_linked_to() =>
        Assert.Empty(FilesInDocs("*").Except(RelativeLinks().Select(link => link.Target)));

    private static string[] FilesInDocs(string pattern) =>
        Directory.GetFiles(Checkout.PathOf("docs"), pattern, SearchOption.AllDirectories);

    private static IEnumerable<Link> RelativeLinks() =>
        Pages
            .SelectMany(page => page.Value.Descendants<LinkInline>().Select(link => new Link(page.Key, link.Url!)))
            .Where(link => !link.Url.Contains("://", StringComparison.Ordinal));

    private static bool Resolves(Link link) =>
        link.Anchor is null
            ? Path.Exists(link.Target)
            : Pages.TryGetValue(link.Target, out var page)
                && page.Descendants<HeadingBlock>().Any(heading => heading.GetAttributes().Id == link.Anchor);

    private sealed record Link(string Page, string Url)
    {
        public string Target =>
            Url.StartsWith('#') ? Page : Path.GetFullPath(Url.Split('#')[0], Path.GetDirectoryName(Page)!);

        public string? Anchor => Url.Split('#').ElementAtOrDefault(1);
    }
}
