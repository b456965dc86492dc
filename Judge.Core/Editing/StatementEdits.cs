using System.Text.RegularExpressions;
using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>Edits of a definition's statements and attachments, as pure functions.</summary>
public static partial class StatementEdits
{
    /// <summary>A statement that is left with neither text nor PDF is removed.</summary>
    public static ProblemDefinition ChangeStatement(
        this ProblemDefinition problem,
        string language,
        Func<Statement, Statement> change
    )
    {
        var all =
            problem.Statements.Any(statement => statement.Language == language) ? problem.Statements
            : LanguageTag().IsMatch(language) ? problem.Statements.Append(new Statement(language, ""))
            : throw new BadInputException(
                $"'{language}' is not the tag of a language. Give one such as en, sr or pt-BR."
            );
        var changed = all.Select(statement => statement.Language == language ? change(statement) : statement);
        return problem with
        {
            Statements =
            [
                .. changed.Where(statement =>
                    statement.Pdf is not null || !string.IsNullOrWhiteSpace(statement.Markdown)
                ),
            ],
        };
    }

    /// <summary>The file replaces any attachment of the same name.</summary>
    public static ProblemDefinition Attach(this ProblemDefinition problem, Attachment file) =>
        problem with
        {
            Attachments = [.. problem.Detach(file.Name).Attachments, file],
        };

    public static ProblemDefinition Detach(this ProblemDefinition problem, string name) =>
        problem with
        {
            Attachments = [.. problem.Attachments.Where(file => file.Name != name)],
        };

    /// <summary>Adds an image tag at the end of the text for each image that the text does not show yet.</summary>
    public static string MentionImages(string markdown, IEnumerable<Attachment> images) =>
        images.Aggregate(markdown, (text, image) =>
            Mentions(text, image.Name)
                ? text
                : $"{text.TrimEnd()}\n\n![{Path.GetFileNameWithoutExtension(image.Name)}]({image.Name})\n"
        );

    /// <summary>
    /// Only the whole address of a link or an image counts. The name in a sentence does not, and <c>fig1.png</c> is no
    /// mention of <c>1.png</c>.
    /// </summary>
    private static bool Mentions(string text, string name) =>
        Regex.IsMatch(text, $@"(\]\(|\]:|\b(?i:src|href)=)\s*[<""']?(\./)?{Regex.Escape(name)}(?![\w./-])");

    [GeneratedRegex(@"\A[a-z]{2,3}(?:-[A-Za-z0-9]{2,8})?\z")]
    private static partial Regex LanguageTag();
}
