using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Similarity;
using Judge.Data.Storage;

namespace Judge.App.Similarity;

/// <summary>Collects the code that every author of a problem was given. Sharing it is no evidence.</summary>
public sealed class GivenCode(BlobStore blobs, OfferedLanguages languages)
{
    /// <summary>The editor's templates, the statements' code blocks, the graders and the attached sources.</summary>
    /// <param name="used">The languages of the submissions. A code block may be in any of them.</param>
    internal List<ComparedSource> Of(ProblemDefinition problem, IReadOnlyList<string> used)
    {
        var blocks = string.Join('\n', problem.Statements.SelectMany(statement => FencedLines(statement.Markdown)));
        var linked = problem.Linked.SelectMany(
            set => set.Files,
            (set, file) => (file.Blob, Language: (string?)set.Language)
        );
        var attached = problem.Attachments.Select(file => (file.Blob, Language: languages.ForFile(file.Name)?.Id));
        IEnumerable<(string? Text, string Language)> all =
        [
            .. used.Select(language => (languages.Find(language)?.Starter, language)),
            .. used.Select(language => (blocks, language)),
        ];
        var files = linked.Concat(attached).Where(file => file.Language is not null).Distinct();

        List<ComparedSource> given = [];
        var room = Bounds.SimilarityGiven.Bytes;
        foreach (var (text, language) in all.Concat(files.Select(file => (Read(file.Blob), file.Language!))))
        {
            if (text is { Length: > 0 } && text.Length <= room)
            {
                room -= text.Length;
                given.Add(new ComparedSource(text, language, Author: 0));
            }
        }

        return given;
    }

    private static IEnumerable<string> FencedLines(string markdown)
    {
        string? fence = null;
        foreach (var line in markdown.Split('\n'))
        {
            var start = line.TrimStart() is { Length: >= 3 } text ? text[..3] : "";
            if (fence is null ? start is "```" or "~~~" : start == fence)
            {
                fence = fence is null ? start : null;
            }
            else if (fence is not null)
            {
                yield return line;
            }
        }
    }

    /// <summary>Null for a file that is lost, or too large to be a source.</summary>
    private string? Read(string blob)
    {
        using var file = blobs.TryOpen(blob);
        if (file is null || file.Length > Bounds.JurySource.Bytes)
        {
            return null;
        }

        using var reader = new StreamReader(file);
        return reader.ReadToEnd();
    }
}
