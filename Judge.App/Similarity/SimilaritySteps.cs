using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Similarity;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Similarity;

/// <summary>Does the work of a similarity job. A step compares the submissions to one problem.</summary>
public sealed class SimilaritySteps(JudgeDb db, DefinitionCache definitions, GivenCode givenCode)
{
    /// <summary>Enough for every two attempts of several times as many authors as a report keeps.</summary>
    private const int PairsRead = 8 * Bounds.SimilarityPairs * Bounds.SimilarityAttempts * Bounds.SimilarityAttempts;

    /// <summary>Writes the next problem's result into the job. A step that is cancelled leaves it as it was.</summary>
    /// <returns>The job's new status.</returns>
    public async Task<JobStatus> RunNextAsync(GeneralJob job, CancellationToken cancellation)
    {
        var report = StoredReport.FromJson(job.ReportJson);
        var asker = new Visibility(db, Viewer.ReadIgnoringExam(db, report.AskerId));
        if (await SimilarityScope.FindAsync(db, asker, report.Subject) is not { } scope)
        {
            return JobStatus.Cancelled;
        }

        if (report.Pending is [var id, ..])
        {
            if (
                await scope.Problems.AsNoTracking().SingleOrDefaultAsync(row => row.Id == id, cancellation) is
                { } problem
            )
            {
                report.Problems[id] = await CompareAsync(scope, problem, cancellation);
            }

            report.Pending.Remove(id);
            job.Progress += (1 - job.Progress) / (report.Pending.Count + 1);
            job.ReportJson = report.ToJson();
        }

        return report.Pending.Count == 0 ? JobStatus.Done : JobStatus.Queued;
    }

    private static List<int[]> LongestOf(IEnumerable<SourceMatch> matches) =>
        [
            .. matches
                .OrderByDescending(match =>
                    match.LastLineOfA - match.FirstLineOfA + match.LastLineOfB - match.FirstLineOfB
                )
                .Take(Bounds.SimilarityMatches)
                .OrderBy(match => (match.FirstLineOfA, match.FirstLineOfB))
                .Select(match =>
                    new[] { match.FirstLineOfA, match.LastLineOfA, match.FirstLineOfB, match.LastLineOfB }
                ),
        ];

    private async Task<StoredProblem> CompareAsync(
        SimilarityScope scope,
        Problem problem,
        CancellationToken cancellation
    )
    {
        var rows = await scope
            .Submissions.Where(row => row.ProblemId == problem.Id)
            .OrderBy(row => row.Id)
            .Select(row => new { row.Id, row.UserId })
            .ToListAsync(cancellation);
        if (rows.Count == 0)
        {
            return new StoredProblem(SubmissionTally.None, 0, []);
        }

        var teams = await scope.AuthorsAsync();
        var authors = rows.GroupBy(row => teams.Find(row.UserId), row => row.Id).ToList();
        var sources = await ReadSourcesAsync(authors, cancellation);
        var comparison = SourceComparison.Of(
            sources.ConvertAll(one => new ComparedSource(one.Attempt.Text, one.Attempt.Language, one.Author)),
            givenCode.Of(
                await definitions.OfAsync(problem),
                [.. sources.Select(one => one.Attempt.Language).Distinct()]
            ),
            cancellation
        );
        var found = comparison.Pairs(SourceComparison.Notable, PairsRead);
        var alike = PairChoice.ByAuthors(found, sources.ConvertAll(one => one.Author));
        var compared = sources.DistinctBy(one => one.Author).Count();
        return new StoredProblem(
            new SubmissionTally(rows.Count, rows[^1].Id, rows.Sum(row => row.Id)),
            compared,
            [.. alike.Take(Bounds.SimilarityPairs).SelectMany(pairs => pairs).Select(Store)]
        )
        {
            IsTooShort = compared > 1 && comparison.IsTooShort,
            HasMorePairs = alike.Count > Bounds.SimilarityPairs || found.Count == PairsRead,
            AuthorsLeftOut = authors.Count - compared,
        };

        StoredPair Store(SimilarPair pair)
        {
            cancellation.ThrowIfCancellationRequested();
            var (first, second) = (sources[pair.A].Attempt.Id, sources[pair.B].Attempt.Id);
            return new StoredPair(
                first,
                second,
                Math.Round(pair.Score, 4),
                LongestOf(comparison.MatchesOf(pair.A, pair.B))
            )
            {
                IsShortened = comparison.Shortened.Contains(pair.A) || comparison.Shortened.Contains(pair.B),
            };
        }
    }

    /// <summary>
    /// In the order of submission. Over a limit, it leaves out the authors who submitted longest ago.
    /// </summary>
    /// <param name="authors">Each with the ids of their submissions, the oldest first.</param>
    private async Task<List<(Attempt Attempt, int Author)>> ReadSourcesAsync(
        List<IGrouping<int, long>> authors,
        CancellationToken cancellation
    )
    {
        List<(Attempt Attempt, int Author)> sources = [];
        var room = Bounds.SimilarityText.Bytes;
        foreach (var author in authors.OrderByDescending(ids => ids.Last()).Take(Bounds.SimilarityAuthors))
        {
            var ids = AttemptChoice.Ends([.. author], Bounds.SimilarityAttemptsRead).ToList();
            var chosen = AttemptChoice.Of(
                await db
                    .Submissions.Where(row => ids.Contains(row.Id))
                    .OrderBy(row => row.Id)
                    .Select(row => new Attempt(
                        row.Id,
                        row.Language,
                        row.Source.Text,
                        row.Judging!.Verdict == Verdict.AC
                    ))
                    .ToListAsync(cancellation)
            );
            if ((room -= chosen.Sum(attempt => attempt.Text.Length)) < 0)
            {
                break;
            }

            sources.AddRange(chosen.Select(attempt => (attempt, author.Key)));
        }

        return [.. sources.OrderBy(one => one.Attempt.Id)];
    }
}
