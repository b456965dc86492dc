using System.Text.RegularExpressions;
using Judge.Packages.Reading;

namespace Judge.Packages.Plain;

internal enum Role
{
    /// <summary>
    /// Nothing in the path says what the file is. It is an input if it has a partner, or if its name is a number.
    /// </summary>
    Unmarked,
    Input,
    Answer,

    /// <summary>A source, a document or the like.</summary>
    Other,
}

/// <summary>What a file's path says of it. An input and its answer have the same folder and stem.</summary>
/// <param name="Folder">In lower case, without the folders that only tell inputs from answers.</param>
/// <param name="Stem">In lower case, without the word or extension that gives the role.</param>
internal sealed partial record TestFileName(string Path, Role Role, string Folder, string Stem)
{
    private const string InputWords = "inputs?|inp?|ulaz";
    private const string AnswerWords = "outputs?|out|answers?|ans|expected|izlaz";

    public static TestFileName Parse(string path, SourceLanguages languages)
    {
        var parts = path.ToLowerInvariant().Split('/');
        var folders = parts[..^1].ToLookup(folder => RoleFolder().IsMatch(folder));
        var name = TextExtension().Replace(parts[^1], "");
        var role = folders[true].LastOrDefault() is { } marked ? RoleOf(RoleFolder().Match(marked)) : Role.Unmarked;

        // The last word decides: "in-order.out" is an answer.
        if (RoleWord().Matches(name) is [.., var word])
        {
            (role, name) = (RoleOf(word), name.Remove(word.Index, word.Length));
        }

        var isOther =
            parts[^1].StartsWith('.')
            || OtherExtension().IsMatch(name)
            || languages.ForFile(name) is not null
            || languages.IsHeader(name);
        return new TestFileName(
            path,
            isOther ? Role.Other : role,
            string.Join('/', folders[false]),
            name.Trim('.', '_', '-', ' ')
        );
    }

    private static Role RoleOf(Match word) => word.Groups["input"].Success ? Role.Input : Role.Answer;

    [GeneratedRegex($"^(?:(?<input>{InputWords})|{AnswerWords})$")]
    private static partial Regex RoleFolder();

    // A role word is whole, and takes the separator before it along. The short ones count only as extensions.
    [GeneratedRegex($@"[._ -]?(?<![a-z])(?:(?<input>{InputWords})|{AnswerWords})(?![a-z])|\.(?:a|sol|ok|res)$")]
    private static partial Regex RoleWord();

    [GeneratedRegex(@"\.(?:txt|dat)$")]
    private static partial Regex TextExtension();

    [GeneratedRegex(
        @"\.(?:kt|sh|bat|exe|o|class|jar|md|tex|pdf|docx?|html?|xml|json|ya?ml|ini|cfg|conf|csv|log|bak|tmp|swp|png|jpe?g|gif|svg|zip|rar|7z|gz|desc|hint)$|~$"
    )]
    private static partial Regex OtherExtension();
}
