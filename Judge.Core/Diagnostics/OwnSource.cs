using System.Text.RegularExpressions;
using Judge.Core.Languages;
using Judge.Core.Problems;

namespace Judge.Core.Diagnostics;

/// <summary>Some characters of a log that name a place in the source.</summary>
/// <param name="Column">From 1, or null where the log gives none.</param>
public sealed record SourceReference(int Start, int Length, int Line, int? Column);

/// <summary>The file of a submitted source, as compilers and stack traces name it.</summary>
/// <param name="Page">The page that shows the source, or empty for the one at hand.</param>
public sealed partial record OwnSource(string Name, string Page = "")
{
    /// <summary>Beyond these, a flood of errors stays plain text.</summary>
    private const int MostReferences = 200;

    /// <summary>
    /// A worker gives it the name that the problem asks for, or else main, and steps aside for a file of the jury's.
    /// </summary>
    public static OwnSource Of(ProblemDefinition problem, string language, OfferedLanguages languages)
    {
        var linked = problem.Linked.FirstOrDefault(files => files.Language == language);
        var name = linked?.SubmissionName ?? $"main{languages.Find(language)?.Extensions[0]}";
        return new OwnSource(
            linked?.Files.Any(file => file.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) == true
                ? $"own_{name}"
                : name
        );
    }

    /// <summary>A line of a library or of a grader is none of them.</summary>
    public IEnumerable<SourceReference> ReferencesIn(string log) =>
        Location()
            .Matches(log)
            .Where(match => match.Groups["file"].Value.Equals(Name, StringComparison.OrdinalIgnoreCase))
            .Select(match => new SourceReference(
                match.Index,
                match.Length,
                int.Parse(match.Groups["line"].ValueSpan),
                int.TryParse(match.Groups["column"].ValueSpan, out var column) ? column : null
            ))
            .Take(MostReferences);

    // main.c:3:5, main.cs(3,5), main.cs:line 3, and Python's "main.py", line 3.
    [GeneratedRegex(
        """
            (?<![\w./-]) "? (/scratch/|/program/|\./)? (?<file>[\w-]{1,100}\.\w{1,8})
            ( :(line\ )? (?<line>[0-9]{1,7}) (:(?<column>[0-9]{1,7}))? | \( (?<line>[0-9]{1,7}) (,(?<column>[0-9]{1,7}))? \) | ",\ line\ (?<line>[0-9]{1,7}) ) (?![0-9])
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Location();
}
