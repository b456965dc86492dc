using System.Globalization;
using System.Xml.Linq;

namespace Judge.Problems.Kit;

/// <summary>
/// Builds a drawing. Its colours read on a light page and on a dark one, and it needs no style sheet.
/// </summary>
internal sealed class Svg(double width, double height)
{
    /// <summary>The page's text colour.</summary>
    public const string Ink = "currentColor";
    public const string Faint = "#8884";
    public const string Blue = "#3b82f6";
    public const string Green = "#16a34a";
    public const string Amber = "#d97706";

    /// <summary>The colour that is reserved for marking where a rule broke.</summary>
    public const string Fault = "#ef4444";

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";
    private readonly List<XElement> shapes = [];

    /// <summary>Which case this is and how many the file has, so that the visualiser can offer the others.</summary>
    public (int Shown, int Count)? Cases { get; set; }

    public static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>Adds any element. The methods below cover the usual ones.</summary>
    public void Add(string name, string? text, params (string Name, object Value)[] attributes) =>
        shapes.Add(
            new XElement(
                Namespace + name,
                attributes.Select(attribute => new XAttribute(
                    attribute.Name,
                    attribute.Value is double number ? Number(number) : attribute.Value
                )),
                text
            )
        );

    public void Rectangle(double x, double y, double w, double h, string fill) =>
        Add("rect", null, ("x", x), ("y", y), ("width", w), ("height", h), ("fill", fill));

    public void Line(double x1, double y1, double x2, double y2, string stroke, double thickness = 1) =>
        Add(
            "line",
            null,
            ("x1", x1),
            ("y1", y1),
            ("x2", x2),
            ("y2", y2),
            ("stroke", stroke),
            ("stroke-width", thickness)
        );

    public void Circle(double x, double y, double radius, string fill) =>
        Add("circle", null, ("cx", x), ("cy", y), ("r", radius), ("fill", fill));

    /// <param name="y">The middle of the text's height.</param>
    /// <param name="anchor">start, middle or end.</param>
    public void Text(double x, double y, string text, double size = 14, string anchor = "middle", string fill = Ink) =>
        Add(
            "text",
            text,
            ("x", x),
            ("y", y),
            ("font-size", size),
            ("text-anchor", anchor),
            ("dominant-baseline", "central"),
            ("fill", fill)
        );

    /// <summary>Gives the element that was added last a text to show on hover.</summary>
    public void Tip(string text) => shapes[^1].Add(new XElement(Namespace + "title", text));

    /// <summary>Frames the place where a rule broke.</summary>
    public void MarkFault(double x, double y, double w, double h) =>
        Add(
            "rect",
            null,
            ("class", "fault"),
            ("x", x),
            ("y", y),
            ("width", w),
            ("height", h),
            ("fill", "none"),
            ("stroke", Fault),
            ("stroke-width", 3.0)
        );

    public Picture ToPicture(string caption)
    {
        var svg = new XElement(
            Namespace + "svg",
            new XAttribute("viewBox", $"0 0 {Number(width)} {Number(height)}"),
            new XAttribute("width", Number(width)),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", caption),
            shapes
        );
        svg.SetAttributeValue("data-case", Cases?.Shown);
        svg.SetAttributeValue("data-cases", Cases?.Count);
        return new Picture(svg.ToString(SaveOptions.DisableFormatting), caption);
    }
}
