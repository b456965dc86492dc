using System.Collections.Immutable;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Standings;

/// <summary>
/// Keeps each contest's results in memory, and on every read catches up with the database as
/// <see cref="IncrementalReads"/> explains.
/// </summary>
public sealed class ContestResultCache(JudgeDb db, DefinitionCache definitions, IMemoryCache cache)
{
    /// <param name="provisional">Whether to give provisional results on the problems that have them.</param>
    /// <param name="final">Whether a problem's final ranking replaces all its other results.</param>
    internal async Task<ContestResults> ReadAsync(int contestId, bool provisional, bool final = false)
    {
        var problems = await db
            .ContestProblems.AsNoTracking()
            .Include(row => row.Problem)
            .Where(row => row.ContestId == contestId)
            .OrderBy(row => row.Position)
            .ToListAsync();
        var provisionalTerms = problems
            .Where(row => provisional && row.Terms.IsProvisional)
            .ToDictionary(row => row.ProblemId, row => row.Terms);
        var finals = problems
            .Where(row => final && row.FinalVersion > 0)
            .ToDictionary(row => row.ProblemId, row => row.FinalRevisionId!.Value);
        var problemsKey = string.Join(
            " ",
            problems.Select(row =>
                (row.Problem.Slug, row.Problem.RevisionId, row.Terms, row.FinalRevisionId, row.FinalVersion)
            )
        );
        return await cache.UpdateAsync<ContestResults>(
            (typeof(ContestResults), contestId, provisionalTerms.Count > 0, finals.Count > 0),
            async cached =>
            {
                if (cached?.ProblemsKey != problemsKey)
                {
                    List<Column> columns = [];
                    foreach (var row in problems)
                    {
                        columns.Add(
                            new Column(
                                row.ProblemId,
                                row.Problem.Slug,
                                row.Label,
                                await (
                                    finals.TryGetValue(row.ProblemId, out var id)
                                        ? definitions.OfRevisionAsync(id)
                                        : definitions.OfAsync(row.Problem)
                                )
                            )
                        );
                    }

                    cached = new ContestResults(problemsKey, columns, await FinalResultsAsync(finals.Values), [], 0);
                }

                var floor = await db.FloorAsync();
                var changed = await ChangedAsync(contestId, cached, provisionalTerms, [.. finals.Keys]);
                return cached with
                {
                    Entries = cached.Entries.SetItems(changed),
                    Changes = cached.Changes.AddRange(changed.Keys),
                    Floor = floor,
                };
            }
        );
    }

    /// <summary>Each participant's latest finished judging. One that is added later counts once it is done.</summary>
    private async Task<ImmutableDictionary<long, ContestResult>> FinalResultsAsync(IEnumerable<int> revisions)
    {
        List<int> ids = [.. revisions];
        var results =
            ids.Count == 0
                ? []
                : await db
                    .Judgings.Where(row =>
                        ids.Contains(row.RevisionId) && row.Status == JobStatus.Done && row.Verdict != Verdict.JE
                    )
                    .OrderByDescending(row => row.Id)
                    .Select(row => new ContestResult(
                        row.SubmissionId,
                        row.Submission.UserId,
                        row.Submission.ParticipantId,
                        row.Submission.ProblemId,
                        row.Submission.SubmittedAt,
                        row.Id,
                        new Outcome(row.Verdict!.Value, row.Score, row.Objective, row.GroupScores, false)
                    ))
                    .ToListAsync();
        return results
            .DistinctBy(result => (result.ProblemId, result.ParticipantId))
            .ToImmutableDictionary(result => result.Id);
    }

    private async Task<Dictionary<long, ContestResult>> ChangedAsync(
        int contestId,
        ContestResults cached,
        Dictionary<int, ContestTerms> provisionalTerms,
        List<int> withFinals
    )
    {
        var rows =
            from submission in db.Submissions
            where
                submission.ContestId == contestId
                && submission.JudgingId >= cached.Floor
                && !withFinals.Contains(submission.ProblemId)
            let judging = submission.Judging!
            let stale = judging.Revision.JudgingKey != submission.Problem.Revision!.JudgingKey
            select new
            {
                judging.RevisionId,
                Entry = new ContestResult(
                    submission.Id,
                    submission.UserId,
                    submission.ParticipantId,
                    submission.ProblemId,
                    submission.SubmittedAt,
                    judging.Id,
                    judging.Status == JobStatus.Done
                        ? new Outcome(
                            judging.Verdict ?? Verdict.JE,
                            judging.Score,
                            judging.Objective,
                            judging.GroupScores,
                            stale
                        )
                        : null
                ),
            };

        Dictionary<long, ContestResult> changed = [];
        List<(int RevisionId, ContestResult Entry)> toRescore = [];
        var pooled = IncrementalReads.NewPool();
        await foreach (var row in rows.AsAsyncEnumerable())
        {
            var entry = row.Entry;
            if (
                !cached.Entries.TryGetValue(entry.Id, out var known)
                || known.JudgingId != entry.JudgingId
                || (known.Outcome is null) != (entry.Outcome is null)
            )
            {
                changed[entry.Id] = entry.Outcome is { } outcome
                    ? entry with
                    {
                        Outcome = outcome with { Groups = pooled(outcome.Groups) },
                    }
                    : entry;
                if (entry.Outcome is not null && provisionalTerms.ContainsKey(entry.ProblemId))
                {
                    toRescore.Add((row.RevisionId, entry));
                }
            }
        }

        foreach (var revision in toRescore.GroupBy(row => row.RevisionId, row => row.Entry))
        {
            var view = new ProvisionalView(
                await definitions.OfRevisionAsync(revision.Key),
                provisionalTerms[revision.First().ProblemId]
            );
            foreach (var batch in revision.Chunk(100))
            {
                List<long> judgings = [.. batch.Select(entry => entry.JudgingId)];
                var results = (
                    await db.TestResults.AsNoTracking().Where(row => judgings.Contains(row.JudgingId)).ToListAsync()
                ).ToLookup(row => row.JudgingId);
                Array.ForEach(batch, entry =>
                    changed[entry.Id] = WithProvisionalScore(
                        entry,
                        view.Score([.. results[entry.JudgingId]], entry.Outcome!.Verdict)
                    )
                );
            }
        }

        return changed;
    }

    private static ContestResult WithProvisionalScore(ContestResult entry, Scorecard card) =>
        entry with
        {
            Outcome = entry.Outcome! with { Score = card.Score, Objective = card.Objective, Groups = card.Groups },
        };
}
