using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Similarity;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Similarity;

/// <summary>Reads a report and its pairs, as far as the viewer may read their submissions now.</summary>
public sealed class SimilarityReader(JudgeDb db, Visibility visibility, SimilarityReports reports, ResultReader results)
{
    public async Task<SimilarityView> ReadAsync(SimilarityScope scope)
    {
        if (await reports.JobOfAsync(scope) is not { } job)
        {
            return new SimilarityView(null, default, null, []);
        }

        var (report, tallies) = (StoredReport.FromJson(job.ReportJson), await scope.TalliesAsync());
        var stored = report.Problems.Values.SelectMany(problem => problem.Pairs);
        var marked = await MarkedPairs.ReadAsync(
            db,
            visibility,
            scope,
            stored.SelectMany(pair => new[] { pair.First, pair.Second })
        );
        var problems = await scope.Problems.AsNoTracking().ToListAsync();
        return new SimilarityView(job.Status, job.QueuedAt, job.Fault, problems.ConvertAll(Describe));

        ProblemReport Describe(Problem problem)
        {
            var found = report.Problems.GetValueOrDefault(problem.Id);
            var isPending = job.Status <= JobStatus.Running && report.Pending.Contains(problem.Id);
            var pairs = PairsToShow(found?.Pairs ?? [], marked).ToLookup(pair => pair.Mark?.State == PairState.Cleared);
            var tally = tallies.GetValueOrDefault(problem.Id, SubmissionTally.None);
            return new ProblemReport(problem, found?.Authors, isPending)
            {
                Groups = GroupsOf([.. pairs[false]], marked),
                Cleared = [.. pairs[true]],
                IsStale = !isPending && tally != (found?.Tally ?? SubmissionTally.None),
                IsTooShort = found?.IsTooShort ?? false,
                HasMorePairs = found?.HasMorePairs ?? false,
                AuthorsLeftOut = found?.AuthorsLeftOut ?? 0,
            };
        }
    }

    /// <summary>
    /// Null unless they are a pair of the scope. The report need not list them, so a link outlasts a new run.
    /// </summary>
    public async Task<PairView?> ReadPairAsync(SimilarityScope scope, long firstId, long secondId)
    {
        var marked = await MarkedPairs.ReadAsync(db, visibility, scope, [firstId, secondId]);
        if (marked.Find(firstId, secondId) is not { } pair)
        {
            return null;
        }

        var problem = await db.Problems.AsNoTracking().SingleAsync(row => row.Id == pair.First.ProblemId);
        var found = await reports.JobOfAsync(scope) is { } job
            ? StoredReport.FromJson(job.ReportJson).Problems.GetValueOrDefault(problem.Id)
            : null;
        var stored = found?.Pairs.FirstOrDefault(one => (one.First, one.Second) == (firstId, secondId));
        var all = await scope
            .Submissions.Where(row => row.ProblemId == problem.Id)
            .OrderBy(row => row.Id)
            .Select(row => new { row.Id, row.UserId })
            .ToListAsync();
        var byAuthor = all.ToLookup(row => marked.Authors.Find(row.UserId), row => row.Id);
        return new PairView(
            problem,
            pair with
            {
                Score = stored?.Score,
            },
            await HistoryAsync(pair.First, [.. byAuthor[marked.Authors.Find(pair.First.UserId)]]),
            await HistoryAsync(pair.Second, [.. byAuthor[marked.Authors.Find(pair.Second.UserId)]]),
            [.. (stored?.Matches ?? []).Select(lines => new SourceMatch(lines[0], lines[1], lines[2], lines[3]))],
            stored is null ? secondId : found!.Tally.LastId
        )
        {
            IsTooShort = found?.IsTooShort ?? false,
            IsShortened = stored?.IsShortened ?? false,
        };
    }

    /// <summary>
    /// One for each two authors, the highest first: their best that has no mark, or else the last marked.
    /// </summary>
    private static IEnumerable<AlikePair> PairsToShow(IEnumerable<StoredPair> stored, MarkedPairs marked) =>
        stored
            .Select(pair => marked.Find(pair.First, pair.Second, pair.Score))
            .OfType<AlikePair>()
            .GroupBy(marked.AuthorsOf)
            .Select(same => same.MaxBy(pair => (pair.Mark?.At ?? DateTimeOffset.MaxValue, pair.Score))!)
            .OrderByDescending(pair => pair.Score)
            .ThenBy(pair => (pair.Second.Id, pair.First.Id));

    private static List<AlikeGroup> GroupsOf(List<AlikePair> pairs, MarkedPairs marked)
    {
        var groups = new DisjointSets();
        foreach (var (one, other) in pairs.Select(marked.AuthorsOf))
        {
            groups.Join(one, other);
        }

        return
        [
            .. from pair in pairs
            group pair by groups.Find(marked.AuthorsOf(pair).Low) into joined
            let names = joined
                .SelectMany(pair => new[] { pair.First, pair.Second })
                .OrderBy(side => side.Id)
                .DistinctBy(side => marked.Authors.Find(side.UserId))
                .Select(side => side.Name)
            select new AlikeGroup([.. names], [.. joined]),
        ];
    }

    private async Task<AuthorHistory> HistoryAsync(PairSide side, List<long> all)
    {
        List<long> ids = [.. AttemptChoice.Ends(all, Bounds.SimilarityHistory).Union([side.Id])];
        var summaries = await results.SummariesAsync(visibility, ids);
        var rows = await db
            .Submissions.Where(row => ids.Contains(row.Id))
            .OrderBy(row => row.Id)
            .Select(row => new
            {
                row.Id,
                row.SubmittedAt,
                row.Language,
                row.Source.Text,
            })
            .ToListAsync();
        return new AuthorHistory(
            side,
            rows.ConvertAll(row => new AttemptView(row.Id, row.SubmittedAt, row.Language, row.Text, summaries[row.Id])),
            all.Except(ids).Count()
        );
    }
}
