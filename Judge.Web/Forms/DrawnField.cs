using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace Judge.Web.Forms;

internal enum FieldKind
{
    Hidden,
    Typed,
    Tick,
    File,
}

/// <param name="Tick">A checkbox's value. Each checkbox is a field of its own, even where several share a name.</param>
internal readonly record struct FieldId(FieldKind Kind, string Name, string? Tick = null);

/// <summary>The controls of a drawn form that send one field.</summary>
internal sealed class DrawnField(FieldId id, IReadOnlyList<IElement> controls)
{
    /// <summary>On a file input, names the stored file that a chosen one would replace.</summary>
    private const string Replaces = "data-replaces";

    /// <summary>Marks an element whose fields make sense only as one editor left them all.</summary>
    private const string Together = "[data-together]";

    public FieldId Id => id;

    /// <summary>What a browser sends if nobody touches it. For a file input, the file that it stands for.</summary>
    public string[] Values { get; } =
    [.. controls.SelectMany(ValuesOf).Select(value => value.ReplaceLineEndings("\n"))];

    /// <summary>What it shares with the fields that it cannot be merged apart from.</summary>
    public object Unit => controls[0].Closest(Together) ?? (object)id;

    /// <summary>What the page calls it, such as "Group 2: Points".</summary>
    public string Label
    {
        get
        {
            var control = controls[0];
            var label = control.Closest("label")
                ?? control
                    .Owner!.QuerySelectorAll("label[for]")
                    .FirstOrDefault(one => one.GetAttribute("for") == control.Id);
            var words = control.GetAttribute("aria-label")
                ?? label?.ChildNodes.OfType<IText>().Select(text => text.Data.Trim()).FirstOrDefault(text => text != "")
                ?? id.Name;
            return control.Closest("form section[aria-label]")?.GetAttribute("aria-label") is { } section
                ? $"{section}: {words}"
                : words;
        }
    }

    /// <summary>The fields under an element, in their order, without the site's own hidden ones.</summary>
    public static List<DrawnField> AllOf(IParentNode form) =>
        [
            .. from control in form.QuerySelectorAll(":is(input, select, textarea)[name]:not([disabled], [name^=_])")
            let id = IdOf(control)
            where id is not null
            group control by id!.Value into same
            select new DrawnField(same.Key, [.. same]),
        ];

    /// <summary>Values as the page shows them: a choice by its words.</summary>
    public string InWords(IEnumerable<string> values) =>
        id.Kind == FieldKind.Tick
            ? (values.Any() ? "ticked" : "not ticked")
            : string.Join(
                "\n",
                values.Select(value =>
                    (controls[0] as IHtmlSelectElement)?.Options.FirstOrDefault(one => one.Value == value)?.Text
                    ?? value
                )
            );

    /// <summary>Puts values into the controls. A password or a file never goes back to the browser.</summary>
    public void Fill(IReadOnlyList<string?> values)
    {
        foreach (var (index, control) in controls.Index())
        {
            var value = values.ElementAtOrDefault(index) ?? "";
            switch (control)
            {
                case IHtmlInputElement { Type: "checkbox" or "radio" } box:
                    Mark(box, "checked", values.Contains(ValueOfBox(box)));
                    break;
                case IHtmlInputElement { Type: not ("file" or "password") }:
                    control.SetAttribute("value", value);
                    break;
                case IHtmlTextAreaElement:
                    control.TextContent = value.ReplaceLineEndings("\n");
                    break;
                case IHtmlSelectElement select:
                    foreach (var option in select.Options)
                    {
                        Mark(
                            option,
                            "selected",
                            select.IsMultiple ? values.Contains(option.Value) : option.Value == value
                        );
                    }

                    break;
                default:
                    break;
            }
        }
    }

    private static void Mark(IElement element, string attribute, bool isOn)
    {
        element.RemoveAttribute(attribute);
        if (isOn)
        {
            element.SetAttribute(attribute, "");
        }
    }

    private static FieldId? IdOf(IElement control)
    {
        var name = control.GetAttribute("name")!;
        return (control as IHtmlInputElement)?.Type switch
        {
            "submit" or "button" or "reset" or "image" => null,
            "file" => control.HasAttribute(Replaces) ? new(FieldKind.File, name) : null,
            "checkbox" => new(FieldKind.Tick, name, ValueOfBox(control)),
            "hidden" => new(FieldKind.Hidden, name),
            _ => new(FieldKind.Typed, name),
        };
    }

    private static string ValueOfBox(IElement box) => box.GetAttribute("value") ?? "on";

    private static IEnumerable<string> ValuesOf(IElement control) =>
        control switch
        {
            IHtmlInputElement { Type: "checkbox" or "radio" } => control.HasAttribute("checked")
                ? [ValueOfBox(control)]
                : [],
            IHtmlInputElement { Type: "file" } => [control.GetAttribute(Replaces)!],
            IHtmlInputElement { Type: "hidden" } => [control.GetAttribute("value") ?? ""],

            // A browser drops the line breaks from a field of one line.
            IHtmlInputElement => [(control.GetAttribute("value") ?? "").Replace("\r", "").Replace("\n", "")],
            IHtmlSelectElement { IsMultiple: true } select => Selected(select).Select(option => option.Value),
            IHtmlSelectElement select => select
                .Options.Take(1)
                .Concat(Selected(select))
                .TakeLast(1)
                .Select(option => option.Value),
            _ => [control.TextContent],
        };

    private static IEnumerable<IHtmlOptionElement> Selected(IHtmlSelectElement select) =>
        select.Options.Where(option => option.HasAttribute("selected"));
}
