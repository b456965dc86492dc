using Judge.App.Reviews;
using Judge.App.Similarity;
using Judge.Core.Similarity;

namespace Judge.Web.Pages.Admin.Similarity;

/// <summary>The lines of a match in one source.</summary>
/// <param name="Number">From 1. The match has the same number in both sources.</param>
internal sealed record MatchedLines(int Number, int From, int To)
{
    public string Words => From == To ? $"line {From}" : $"lines {From}–{To}";
}

/// <summary>Lines of a source that lie in the same matches.</summary>
/// <param name="Match">The number of the match whose colour they get, or null if they are in none.</param>
/// <param name="Starting">The numbers of the matches that start on the first of them.</param>
internal sealed record SourcePart(int From, int To, int? Match, IReadOnlyList<int> Starting);

/// <summary>One side of a pair's page.</summary>
/// <param name="Letter">Starts the ids of its elements.</param>
/// <param name="Own">The matches in this source, by number.</param>
/// <param name="Other">The same matches in the other source.</param>
internal sealed record MatchedSource(
    AuthorHistory Author,
    string Letter,
    string OtherLetter,
    IReadOnlyList<MatchedLines> Own,
    IReadOnlyList<MatchedLines> Other
)
{
    public static MatchedSource[] Of(AuthorHistory first, AuthorHistory second, IReadOnlyList<SourceMatch> matches)
    {
        List<MatchedLines> a =
            [.. matches.Select((one, at) => new MatchedLines(at + 1, one.FirstLineOfA, one.LastLineOfA))],
            b = [.. matches.Select((one, at) => new MatchedLines(at + 1, one.FirstLineOfB, one.LastLineOfB))];
        return [new(first, "a", "b", a, b), new(second, "b", "a", b, a)];
    }

    /// <summary>
    /// Cuts a source wherever a match starts or ends. Matches may share lines, and the one that starts last gives those
    /// their colour.
    /// </summary>
    public static IEnumerable<SourcePart> PartsOf(string source, IReadOnlyList<MatchedLines> matches)
    {
        var end = Discussion.LinesOf(source) + 1;
        var cuts = matches.SelectMany(match => new[] { match.From, match.To + 1 }).Where(line => line < end);
        var starts = cuts.Union([1, end]).Order().ToList();
        return starts.Zip(starts.Skip(1), (from, next) =>
            new SourcePart(
                from,
                next - 1,
                matches
                    .Where(match => match.From <= from && from <= match.To)
                    .MaxBy(match => (match.From, match.Number))
                    ?.Number,
                [.. matches.Where(match => match.From == from).Select(match => match.Number)]
            )
        );
    }
}
