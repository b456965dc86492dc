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
internal sealed record LedgerEntry(long Id, int UserId, int? ParticipantId, int ProblemId, DateTimeOffset SubmittedAt, long JudgingId, Outcome? Outcome);

/// <summary>The true results of a contest's submissions, frozen ones too.</summary>
/// <param name="Entries">The same object for as long as no entry changes.</param>
/// <param name="Floor">Every judging with a smaller id was done when the entries were read.</param>
internal sealed record Ledger(string Setting, IReadOnlyList<Column> Columns, ImmutableDictionary<long, LedgerEntry> Entries, long Floor);

/// <summary>
/// Keeps each contest's results in memory, and on every read catches up with the database. A judging that is done never changes, and
/// a rejudge is a new judging with a greater id, so only submissions whose judging is at or above the floor can differ. That needs no
/// word from whoever wrote them, so it holds across processes.
/// </summary>
public sealed class Ledgers(JudgeDb db, Definitions definitions, IMemoryCache cache)
{
    internal static readonly MemoryCacheEntryOptions KeptWhileRead = new() { SlidingExpiration = TimeSpan.FromMinutes(10) };

    /// <param name="provisional">Whether problems that have provisional results give those.</param>
    internal async Task<Ledger> ReadAsync(int contestId, bool provisional)
    {
        var problems = await db.ContestProblems.AsNoTracking().Include(row => row.Problem).Where(row => row.ContestId == contestId).OrderBy(row => row.Position).ToListAsync();
        var narrowed = problems.Where(row => provisional && row.Terms.IsProvisional).ToDictionary(row => row.ProblemId, row => row.Terms);
        var key = (typeof(Ledger), contestId, narrowed.Count > 0);
        var setting = string.Join(" ", problems.Select(row => (row.Problem.Slug, row.Problem.RevisionId, row.Terms)));
        if (cache.Get<Ledger>(key) is not { } ledger || ledger.Setting != setting)
        {
            List<Column> columns = [];
            foreach (var row in problems)
            {
                columns.Add(new Column(row.ProblemId, row.Problem.Slug, row.Label, await definitions.OfAsync(row.Problem)));
            }

            ledger = new Ledger(setting, columns, [], 0);
        }

        // In this order, a judging that is added or finished meanwhile is read again next time, and none is missed.
        var next = 1 + (await db.Judgings.MaxAsync(row => (long?)row.Id) ?? 0);
        var waiting = await db.Judgings.Where(row => row.Status == JudgingStatus.Queued || row.Status == JudgingStatus.Judging).MinAsync(row => (long?)row.Id);
        ledger = ledger with { Entries = await CatchUpAsync(contestId, ledger, narrowed), Floor = Math.Min(next, waiting ?? next) };
        return cache.Set(key, ledger, KeptWhileRead);
    }

    private async Task<ImmutableDictionary<long, LedgerEntry>> CatchUpAsync(int contestId, Ledger ledger, Dictionary<int, ContestTerms> narrowed)
    {
        var rows = await (
            from submission in db.Submissions
            where submission.ContestId == contestId && submission.JudgingId >= ledger.Floor
            let judging = submission.Judging!
            let stale = judging.Revision.JudgingKey != submission.Problem.Revision!.JudgingKey
            select new
            {
                judging.RevisionId,
                Entry = new LedgerEntry(
                    submission.Id, submission.UserId, submission.ParticipantId, submission.ProblemId, submission.SubmittedAt, judging.Id,
                    judging.Status == JudgingStatus.Done ? new Outcome(judging.Verdict ?? Verdict.JE, judging.Score, judging.Objective, judging.GroupScores, stale) : null),
            }).ToListAsync();
        rows.RemoveAll(row => ledger.Entries.TryGetValue(row.Entry.Id, out var known)
            && known.JudgingId == row.Entry.JudgingId && (known.Outcome is null) == (row.Entry.Outcome is null));

        var entries = ledger.Entries.SetItems(rows.Select(row => KeyValuePair.Create(row.Entry.Id, row.Entry)));
        foreach (var revision in rows.Where(row => row.Entry.Outcome is not null && narrowed.ContainsKey(row.Entry.ProblemId)).GroupBy(row => row.RevisionId, row => row.Entry))
        {
            var view = new ProvisionalView(await definitions.OfRevisionAsync(revision.Key), narrowed[revision.First().ProblemId]);
            foreach (var batch in revision.Chunk(100))
            {
                List<long> judgings = [.. batch.Select(entry => entry.JudgingId)];
                var results = (await db.TestResults.AsNoTracking().Where(row => judgings.Contains(row.JudgingId)).ToListAsync()).ToLookup(row => row.JudgingId);
                entries = entries.SetItems(batch.Select(entry => KeyValuePair.Create(entry.Id, Narrow(entry, view.Score([.. results[entry.JudgingId]])))));
            }
        }

        return entries;
    }

    private static LedgerEntry Narrow(LedgerEntry entry, Scorecard card) =>
        entry with { Outcome = entry.Outcome! with { Score = card.Score, Objective = card.Objective, Groups = card.Groups } };
}
