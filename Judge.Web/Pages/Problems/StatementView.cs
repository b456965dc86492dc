using Judge.Core.Problems;
using Judge.Web.Markup;
using Microsoft.AspNetCore.Html;

namespace Judge.Web.Pages.Problems;

/// <summary>What <c>_Statement</c> shows: limits, text, subtasks, samples and credit.</summary>
/// <param name="Language">The reader's choice of a human language, from the query's <c>lang</c>.</param>
internal sealed record StatementView(string Slug, ProblemDefinition Definition, string? Language = null)
{
    private static readonly Dictionary<string, string> LanguageNames = new()
    {
        ["de"] = "Deutsch",
        ["en"] = "English",
        ["es"] = "Español",
        ["fr"] = "Français",
        ["it"] = "Italiano",
        ["pl"] = "Polski",
        ["pt"] = "Português",
        ["ru"] = "Русский",
        ["sr"] = "Srpski",
        ["uk"] = "Українська",
        ["zh"] = "中文",
    };

    /// <summary>
    /// Whether it is one of several on a page that is for printing, with all its samples and no buttons.
    /// </summary>
    public bool IsOnPaper { get; init; }

    public Statement Statement =>
        Definition.Statements.FirstOrDefault(statement => statement.Language == Language)
        ?? (Definition.Statements is [var first, ..] ? first : new("en", ""));

    public string PdfUrl => $"/problems/{Slug}/statement.pdf?lang={Uri.EscapeDataString(Statement.Language)}";

    /// <summary>One group that is all or nothing needs no table.</summary>
    public bool HasSubtasks =>
        Definition
            is not (
                { Groups: [] or [{ Rule: GroupRule.AllOrNothing, Constraints: "", Threshold: null }], ScoreTree: null }
                or { Groups: [{ Constraints: "" }], Objective: not null }
            );

    public static string NameOf(string language) => LanguageNames.GetValueOrDefault(language, language);

    /// <summary>The text before the samples, and after them.</summary>
    public (HtmlString Before, HtmlString After) Text() =>
        MarkdownText.ToHtmlAround(Statement.Markdown, Statement.SamplesMarker, AttachmentUrl);

    public string? AttachmentUrl(string name) =>
        Definition.Attachments.Any(file => file.Name == name)
            ? $"/problems/{Slug}/files/{string.Join('/', name.Split('/').Select(Uri.EscapeDataString))}"
            : null;
}
