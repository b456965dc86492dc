using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Judge.Web.Tests.Admin.Problems;

namespace Judge.Web.Tests.Forms;

/// <summary>What a user might enter into a form's empty fields, by their names.</summary>
/// <param name="user">The name of a user who takes part in nothing.</param>
/// <param name="teacher">The name of a teacher who manages nothing.</param>
/// <param name="problem">The slug of a public problem.</param>
internal sealed class FormSamples(string user, string teacher, string problem)
{
    public (string Name, object? Value)[] For(IHtmlFormElement form, Uri page) =>
        [
            .. from control in form.QuerySelectorAll(":is(input, select, textarea)[name]:not([type=hidden])")
            let value = IsEmpty(control) ? ValueOf(control, page) : null
            where value is not null
            group value by control.GetAttribute("name")! into same
            select (same.Key, (object?)same.First()),
        ];

    private static bool IsEmpty(IElement control) =>
        control switch
        {
            IHtmlInputElement { Type: "checkbox" } box => !box.IsChecked,
            IHtmlSelectElement select => !select.Options.Any(option =>
                option.HasAttribute("selected") && option.Value != ""
            ),
            IHtmlTextAreaElement area => area.Value == "",
            _ => string.IsNullOrEmpty(control.GetAttribute("value")),
        };

    private object? ValueOf(IElement control, Uri page)
    {
        var name = control.GetAttribute("name")!;
        return (control as IHtmlInputElement)?.Type switch
        {
            "password" => RunningSite.Password,
            "checkbox" => control.Closest("tbody") is null ? null : control.GetAttribute("value"),
            "file" when name == "files" => Editing.File(
                page.AbsolutePath.Contains("admin") ? "1.in" : "small.out",
                "1"
            ),
            "file" when name == "header" => Editing.File("testlib.h", "void registerTestlibCmd();"),
            "file" => name.EndsWith("-source", StringComparison.Ordinal)
                ? Editing.File("program.c", "int main() {}")
                : null,
            _ => name switch
            {
                "name" when page.AbsolutePath == "/account/sign-in" => user,
                "users" => user,
                "teacher" => teacher,
                "Form.Problems[0].Slug" => problem,
                "commands" => "small 1",
                "input" or "answer" => "1 2",
                "source" => Seeding.RightSum,
                "language" => "c",
                "name" or "title" or "text" or "Form.Title" or "Form.Slug" => RunningSite.Unique("sample"),
                _ => control.HasAttribute("required") ? RunningSite.Unique("sample") : null,
            },
        };
    }
}
