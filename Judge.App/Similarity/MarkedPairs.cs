using Judge.App.Permissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Similarity;

/// <summary>Some submissions of a scope, with their authors and the marks that apply to their pairs.</summary>
internal sealed class MarkedPairs
{
    private readonly Dictionary<long, PairSide> sides;
    private readonly ILookup<(int Problem, (int, int) Authors), (SimilarityMark Row, PairMark Shown)> marks;

    private MarkedPairs(
        DisjointSets authors,
        Dictionary<long, PairSide> sides,
        IEnumerable<(SimilarityMark Row, PairMark Shown)> latestFirst
    )
    {
        (Authors, this.sides) = (authors, sides);
        marks = latestFirst
            .Where(mark => sides.ContainsKey(mark.Row.FirstId) && sides.ContainsKey(mark.Row.SecondId))
            .ToLookup(mark => KeyOf(sides[mark.Row.FirstId], sides[mark.Row.SecondId]));
    }

    /// <inheritdoc cref="SimilarityScope.AuthorsAsync"/>
    public DisjointSets Authors { get; }

    /// <param name="ids">Those that are not in the scope are left out, and so are the marks on them.</param>
    public static async Task<MarkedPairs> ReadAsync(
        JudgeDb db,
        Visibility visibility,
        SimilarityScope scope,
        IEnumerable<long> ids
    )
    {
        var (submissions, named) = (scope.Submissions, visibility.KnownByFullName);
        var marks = await db
            .SimilarityMarks.AsNoTracking()
            .Where(mark => submissions.Any(row => row.Id == mark.FirstId))
            .OrderByDescending(mark => mark.Id)
            .Select(mark => new { Row = mark, By = mark.Author.UserName! })
            .ToListAsync();
        List<long> wanted = [.. ids.Union(marks.SelectMany(mark => new[] { mark.Row.FirstId, mark.Row.SecondId }))];
        var sides = await submissions
            .Where(row => EF.Parameter(wanted).Contains(row.Id))
            .Select(row => new PairSide(
                row.Id,
                row.ParticipantId != null && row.Participant!.IsTeam ? row.Participant.Name
                    : row.User.FullName != "" && named.Any(user => user.Id == row.UserId) ? row.User.FullName
                    : row.User.UserName!,
                row.SubmittedAt
            )
            {
                UserId = row.UserId,
                ProblemId = row.ProblemId,
                ContestId = row.ContestId,
            })
            .ToDictionaryAsync(side => side.Id);
        return new MarkedPairs(
            await scope.AuthorsAsync(),
            sides,
            marks.Select(mark => (mark.Row, new PairMark(mark.Row.State, mark.By, mark.Row.At)))
        );
    }

    /// <summary>
    /// Null unless both are in the scope, for one problem and by two authors, and the older comes first.
    /// </summary>
    public AlikePair? Find(long firstId, long secondId, double? score = null)
    {
        if (
            firstId >= secondId
            || !sides.TryGetValue(firstId, out var first)
            || !sides.TryGetValue(secondId, out var second)
            || first.ProblemId != second.ProblemId
            || Authors.Find(first.UserId) == Authors.Find(second.UserId)
        )
        {
            return null;
        }

        var pair = new AlikePair(first, second, score);
        var all = marks[KeyOf(first, second)];
        var own = all.FirstOrDefault(mark => Covers(mark.Row, pair)).Shown;
        return pair with { Mark = own, EarlierMark = own is null ? all.FirstOrDefault().Shown : null };
    }

    public (int Low, int High) AuthorsOf(AlikePair pair) => Authors.Find(pair.First.UserId, pair.Second.UserId);

    /// <summary>The ids of all the marks that cover the pair.</summary>
    public List<int> MarksOn(AlikePair pair) =>
        [.. marks[KeyOf(pair.First, pair.Second)].Where(mark => Covers(mark.Row, pair)).Select(mark => mark.Row.Id)];

    private (int, (int, int)) KeyOf(PairSide first, PairSide second) =>
        (first.ProblemId, Authors.Find(first.UserId, second.UserId));

    /// <summary>
    /// A new run may find other old attempts of the same authors to be the most alike, so a mark covers those too. It
    /// does not cover their work in another contest, which its teacher may never have seen.
    /// </summary>
    private bool Covers(SimilarityMark mark, AlikePair pair)
    {
        int?[] contests = [sides[mark.FirstId].ContestId, sides[mark.SecondId].ContestId];
        return pair.Second.Id <= mark.UpTo
            && contests.Contains(pair.First.ContestId)
            && contests.Contains(pair.Second.ContestId);
    }
}
