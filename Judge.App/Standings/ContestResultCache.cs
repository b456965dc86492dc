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
    /// <param name="settled">Whether a problem's <see cref="SettledResults"/> replace its present ones.</param>
    internal async Task<ContestResults> ReadAsync(int contestId, bool provisional, bool settled = false)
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
        var apart = problems.FindAll(row => settled && row.SettledRevisionId is not null);
        var problemsKey = string.Join(
            " ",
            problems.Select(row => (row.Problem.Slug, row.Problem.RevisionId, row.Terms))
        );
        foreach (var row in apart)
        {
            problemsKey += await SettledResults.VersionAsync(db, row);
        }

        return await cache.UpdateAsync<ContestResults>(
            (typeof(ContestResults), contestId, provisionalTerms.Count > 0, apart.Count > 0),
            async cached =>
            {
                if (cached?.ProblemsKey != problemsKey)
                {
                    List<Column> columns = [];
                    List<ContestResult> results = [];
                    foreach (var row in problems)
                    {
                        var isApart = apart.Contains(row);
                        var problem = await (
                            isApart
                                ? definitions.OfRevisionAsync(row.SettledRevisionId!.Value)
                                : definitions.OfAsync(row.Problem)
                        );
                        columns.Add(new Column(row.ProblemId, row.Problem.Slug, row.Label, problem));
                        results.AddRange(isApart ? await SettledResults.ReadAsync(db, row) : []);
                    }

                    cached = new ContestResults(
                        problemsKey,
                        columns,
                        results.ToImmutableDictionary(result => result.Id),
                        [],
                        0
                    );
                }

                var floor = await db.FloorAsync();
                var changed = await ChangedAsync(
                    contestId,
                    cached,
                    provisionalTerms,
                    apart.ConvertAll(row => row.ProblemId)
                );
                return cached with
                {
                    Entries = cached.Entries.SetItems(changed),
                    Changes = cached.Changes.AddRange(changed.Keys),
                    Floor = floor,
                };
            }
        );
    }

    private async Task<Dictionary<long, ContestResult>> ChangedAsync(
        int contestId,
        ContestResults cached,
        Dictionary<int, ContestTerms> provisionalTerms,
        List<int> settledProblems
    )
    {
        var rows =
            from submission in db.Submissions
            where
                submission.ContestId == contestId
                && submission.JudgingId >= cached.Floor
                && !settledProblems.Contains(submission.ProblemId)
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
                        {
                            JudgingId = judging.Id,
                        }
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
