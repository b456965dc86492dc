using Judge.App.Authoring;

namespace Judge.Web.Pages.Admin.Problems;

internal static class EditorTabs
{
    public const string Root = "/admin/problems";

    public static readonly (string Name, string Path)[] All =
    [
        ("Settings", ""),
        ("Statement", "statement"),
        ("Tests", "tests"),
        ("Groups", "groups"),
        ("Judging", "judging"),
        ("Generators", "generators"),
        ("Solutions", "solutions"),
        ("Audit", "audit"),
        ("Publish", "publish"),
        ("History", "history"),
        ("Export", "export"),
        ("Authors", "authors"),
    ];

    public static string Url(this DraftState draft, string tab = "") =>
        $"{Root}/{draft.Problem.Slug}/{tab}".TrimEnd('/');

    public static string UrlOfTest(this DraftState draft, string name) =>
        draft.Url($"tests/edit?name={Uri.EscapeDataString(name)}");
}
