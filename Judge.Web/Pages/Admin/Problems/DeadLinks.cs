using Judge.Core.Problems;
using Judge.Web.Markup;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>Finds the images and files that a problem's texts refer to, and that the problem does not have.</summary>
internal static class DeadLinks
{
    /// <summary>One warning for each text that has any.</summary>
    public static IEnumerable<string> Warnings(ProblemDefinition problem) =>
        from text in problem
            .Statements.Select(statement => (Name: $"The statement ({statement.Language})", statement.Markdown))
            .Append((Name: "The editorial", Markdown: problem.Editorial))
        let missing = FilesIn(text.Markdown).Except(problem.Attachments.Select(file => file.Name)).ToList()
        where missing.Count > 0
        select $"{text.Name} refers to {DefinitionRules.Some(missing)}, which the problem does not have. "
            + "Add what is missing on the Statement tab, or take it out of the text.";

    /// <summary>
    /// The renderer asks about each address that it meets, so code and formulas are not taken for links.
    /// </summary>
    private static List<string> FilesIn(string markdown)
    {
        List<string> addresses = [];
        MarkdownText.ToHtml(markdown, address =>
        {
            addresses.Add(address);
            return null;
        });
        return addresses.FindAll(address =>
            Path.HasExtension(address) && !address.StartsWith('/') && !address.AsSpan().ContainsAny(":#?")
        );
    }
}
