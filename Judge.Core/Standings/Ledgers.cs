using System.Collections.Immutable;
using Judge.Core.Contests;
using Judge.Core.Data;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Submissions;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.Core.Standings;

/// <param name="Outcome">Null until it is judged.</param>
internal sealed record LedgerEntry(
    long Id,
    int UserId,
    int? ParticipantId,
    int ProblemId,
    DateTimeOffset SubmittedAt,
    long JudgingId,
    Outcome? Outcome
);

/// <summary>The true results of a contest's submissions, frozen ones too.</summary>
/// <param name="Columns">The same object for as long as the ledger is only added to.</param>
/// <param name="Changes">The ids of the entries, once for each time that one was set.</param>
/// <param name="Floor">Every judging with a smaller id was done when the entries were read.</param>
internal sealed record Ledger(
    string Setting,
    IReadOnlyList<Column> Columns,
    ImmutableDictionary<long, LedgerEntry> Entries,
    ImmutableList<long> Changes,
    long Floor
)
{
    /// <param name="earlier">With the same <see cref="Columns"/>.</param>
    public List<long> ChangedSince(Ledger earlier) =>
        [
            .. Enumerable
                .Range(earlier.Changes.Count, Changes.Count - earlier.Changes.Count)
                .Select(index => Changes[index])
                .Distinct(),
        ];
}

/// <summary>
/// Keeps each contest's results in memory, and on every read catches up with the database as <see cref="CatchUp"/>
/// explains.
/// </summary>
public sealed class Ledgers(JudgeDb db, Definitions definitions, IMemoryCache cache)
{
    /// <param name="provisional">Whether problems that have provisional results give those.</param>
    internal async Task<Ledger> ReadAsync(int contestId, bool provisional)
    {
        var problems = await db
            .ContestProblems.AsNoTracking()
            .Include(row => row.Problem)
            .Where(row => row.ContestId == contestId)
            .OrderBy(row => row.Position)
            .ToListAsync();
        var narrowed = problems
            .Where(row => provisional && row.Terms.IsProvisional)
            .ToDictionary(row => row.ProblemId, row => row.Terms);
        var setting = string.Join(" ", problems.Select(row => (row.Problem.Slug, row.Problem.RevisionId, row.Terms)));
        return await cache.UpdateAsync<Ledger>((typeof(Ledger), contestId, narrowed.Count > 0), async ledger =>
        {
            if (ledger?.Setting != setting)
            {
                List<Column> columns = [];
                foreach (var row in problems)
                {
                    columns.Add(
                        new Column(row.ProblemId, row.Problem.Slug, row.Label, await definitions.OfAsync(row.Problem))
                    );
                }

                ledger = new Ledger(setting, columns, [], [], 0);
            }

            var floor = await db.FloorAsync();
            var changed = await ChangedAsync(contestId, ledger, narrowed);
            return ledger with
            {
                Entries = ledger.Entries.SetItems(changed),
                Changes = ledger.Changes.AddRange(changed.Keys),
                Floor = floor,
            };
        });
    }

    private async Task<Dictionary<long, LedgerEntry>> ChangedAsync(
        int contestId,
        Ledger ledger,
        Dictionary<int, ContestTerms> narrowed
    )
    {
        var rows =
            from submission in db.Submissions
            where submission.ContestId == contestId && submission.JudgingId >= ledger.Floor
            let judging = submission.Judging!
            let stale = judging.Revision.JudgingKey != submission.Problem.Revision!.JudgingKey
            select new
            {
                judging.RevisionId,
                Entry = new LedgerEntry(
                    submission.Id,
                    submission.UserId,
                    submission.ParticipantId,
                    submission.ProblemId,
                    submission.SubmittedAt,
                    judging.Id,
                    judging.Status == JudgingStatus.Done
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

        Dictionary<long, LedgerEntry> changed = [];
        List<(int RevisionId, LedgerEntry Entry)> toNarrow = [];
        var pooled = CatchUp.NewPool();
        await foreach (var row in rows.AsAsyncEnumerable())
        {
            var entry = row.Entry;
            if (
                !ledger.Entries.TryGetValue(entry.Id, out var known)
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
                if (entry.Outcome is not null && narrowed.ContainsKey(entry.ProblemId))
                {
                    toNarrow.Add((row.RevisionId, entry));
                }
            }
        }

        foreach (var revision in toNarrow.GroupBy(row => row.RevisionId, row => row.Entry))
        {
            var view = new ProvisionalView(
                await definitions.OfRevisionAsync(revision.Key),
                narrowed[revision.First().ProblemId]
            );
            foreach (var batch in revision.Chunk(100))
            {
                List<long> judgings = [.. batch.Select(entry => entry.JudgingId)];
                var results = (
                    await db.TestResults.AsNoTracking().Where(row => judgings.Contains(row.JudgingId)).ToListAsync()
                ).ToLookup(row => row.JudgingId);
                Array.ForEach(batch, entry =>
                    changed[entry.Id] = Narrow(entry, view.Score([.. results[entry.JudgingId]]))
                );
            }
        }

        return changed;
    }

    private static LedgerEntry Narrow(LedgerEntry entry, Scorecard card) =>
        entry with
        {
            Outcome = entry.Outcome! with { Score = card.Score, Objective = card.Objective, Groups = card.Groups },
        };
}
