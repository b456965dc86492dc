using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Judge.Core.Text;

/// <summary>
/// A painter's picture, built again from only the elements and attributes that draw. It can stand in a page: it has no
/// script, link, style sheet or reference to anything outside itself.
/// </summary>
/// <param name="Caption">Plain text, from the picture's <c>aria-label</c> or <c>title</c>.</param>
public sealed partial record SafeSvg(string Svg, string Caption)
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    private static readonly HashSet<string> Elements = Set(
        "g defs use symbol marker clipPath pattern linearGradient radialGradient stop title desc "
            + "rect circle ellipse line polyline polygon path text tspan"
    );

    private static readonly HashSet<string> Attributes = Set(
        "x y x1 y1 x2 y2 cx cy r rx ry dx dy fx fy width height d points transform viewBox preserveAspectRatio offset "
            + "fill fill-opacity fill-rule opacity color stroke stroke-width stroke-opacity stroke-linecap "
            + "stroke-linejoin stroke-dasharray stroke-dashoffset stroke-miterlimit vector-effect shape-rendering "
            + "paint-order font-family font-size font-style font-weight text-anchor dominant-baseline letter-spacing "
            + "clip-path stop-color stop-opacity gradientUnits gradientTransform patternUnits patternTransform "
            + "marker-start marker-mid marker-end markerWidth markerHeight markerUnits refX refY orient"
    );

    /// <summary>
    /// Which case it shows and how many there are, if its <c>data-case</c> and <c>data-cases</c> say.
    /// </summary>
    public (int Shown, int Count)? Cases { get; private init; }

    /// <exception cref="BadInputException">The text is no SVG, or is over the limits.</exception>
    public static SafeSvg Of(string text)
    {
        var root = Parse(text);

        // A page may show several pictures, and has ids of its own.
        var prefix = $"picture-{ContentHash.Of(Encoding.UTF8.GetBytes(text))[..8]}-";
        var title = root.Elements().FirstOrDefault(element => element.Name.LocalName == "title");
        var caption = ((string?)root.Attribute("aria-label") ?? title?.Value ?? "A picture of the output.").Head(500);
        var svg = Rebuild(root, prefix);
        var (width, height) = (
            Length().Match($"{root.Attribute("width")?.Value}"),
            Length().Match($"{root.Attribute("height")?.Value}")
        );
        if (svg.Attribute("viewBox") is null && width.Success && height.Success)
        {
            // Without it, a narrow page would cut the picture off and not shrink it.
            svg.SetAttributeValue("viewBox", $"0 0 {width.Value} {height.Value}");
        }

        // A transform would let the picture cover the page. Black, which is the default, is lost on a dark one.
        svg.SetAttributeValue("transform", null);
        svg.SetAttributeValue("fill", (string?)svg.Attribute("fill") ?? "currentColor");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", caption);
        (int Shown, int Count)? cases =
            int.TryParse((string?)root.Attribute("data-case"), out var shown)
            && int.TryParse((string?)root.Attribute("data-cases"), out var count)
            && shown >= 1
            && shown <= count
                ? (shown, count)
                : null;
        svg.SetAttributeValue("data-case", cases?.Shown);
        svg.SetAttributeValue("data-cases", cases?.Count);
        return new SafeSvg(svg.ToString(SaveOptions.DisableFormatting), caption) { Cases = cases };
    }

    private static XElement Parse(string text)
    {
        if (Encoding.UTF8.GetByteCount(text) > Bounds.Picture.Bytes)
        {
            throw new BadInputException($"The picture has more than {Bounds.Picture}.");
        }

        try
        {
            // The depth is checked first, because building a deep tree takes quadratic time.
            using var scout = Open();
            while (scout.Read())
            {
                if (scout.Depth > Bounds.XmlDepth)
                {
                    throw new BadInputException($"The picture's elements nest more than {Bounds.XmlDepth} deep.");
                }
            }

            using var reader = Open();
            return XElement.Load(reader) is { Name.LocalName: "svg" } root
                ? root
                : throw new BadInputException("The picture must be one <svg> element.");
        }
        catch (XmlException error)
        {
            throw new BadInputException($"The picture is not well-formed SVG. {error.Message}", error);
        }

        XmlReader Open() =>
            XmlReader.Create(
                new StringReader(text.TrimStart('\uFEFF', ' ', '\t', '\r', '\n')),
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
            );
    }

    private static XElement Rebuild(XElement given, string prefix)
    {
        var name = given.Name.LocalName;
        var element = new XElement(Namespace + name);
        var styles =
            from rule in ((string?)given.Attribute("style") ?? "").Split(';')
            let parts = rule.Split(':', 2, StringSplitOptions.TrimEntries)
            where parts.Length == 2
            select (parts[0], parts[1]);
        foreach (var (key, value) in given.Attributes().Select(one => (one.Name.LocalName, one.Value)).Concat(styles))
        {
            if (SafeValue(given, key, value, prefix) is { } safe)
            {
                element.SetAttributeValue(key, safe);
            }
        }

        // In a page, the content of these two is read as HTML, so they keep only their text.
        element.Add(
            name is "title" or "desc"
                ? given.Value
                : given
                    .Nodes()
                    .Select(
                        object? (node) =>
                            node switch
                            {
                                XElement child when Elements.Contains(child.Name.LocalName) => Rebuild(child, prefix),
                                XText words when name is "text" or "tspan" => words.Value,
                                _ => null,
                            }
                    )
        );
        return element;
    }

    private static string? SafeValue(XElement owner, string key, string value, string prefix) =>
        key switch
        {
            "class" when value == "fault" => value,

            // Nothing can refer to an element that holds a <use>, so that copies of copies cannot multiply.
            "id" when Id().IsMatch(value) && owner.DescendantsAndSelf().All(one => one.Name.LocalName != "use") =>
                prefix + value,
            "href" when owner.Name.LocalName == "use" && value is ['#', .. var id] && Id().IsMatch(id) =>
                $"#{prefix}{id}",
            _ when !Attributes.Contains(key) => null,
            _ when OwnReference().Match(value) is { Success: true } own => $"url(#{prefix}{own.Groups[1].Value})",
            _ => Foreign().IsMatch(value) ? null : value,
        };

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    [GeneratedRegex(@"\A[A-Za-z0-9_.-]{1,200}\z")]
    private static partial Regex Id();

    [GeneratedRegex(@"\Aurl\(['""]?#([A-Za-z0-9_.-]{1,200})['""]?\)\z")]
    private static partial Regex OwnReference();

    /// <summary>A backslash could spell "url" in another way.</summary>
    [GeneratedRegex(@"url|\\", RegexOptions.IgnoreCase)]
    private static partial Regex Foreign();

    [GeneratedRegex(@"\A[0-9]{1,6}(\.[0-9]{1,6})?(?=(px)?\z)")]
    private static partial Regex Length();
}
