using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Seeds;

/// <summary>A participant's result on each test, from the submission that counts for them.</summary>
/// <param name="Results">By the test's name. A test that was skipped is missing.</param>
public sealed record TestRow(
    ScoreRow Row,
    long SubmissionId,
    IReadOnlyDictionary<string, (Verdict Verdict, double? Value)> Results
);

/// <summary>A finished contest's results on one scored problem, test by test.</summary>
/// <param name="Tests">Those that earn points.</param>
public sealed record TestTable(ProblemDefinition Problem, IReadOnlyList<TestCase> Tests, IReadOnlyList<TestRow> Rows)
{
    /// <summary>
    /// The best raw value on a test among the ranked rows, and the highest row that has it. Null if none has a value.
    /// </summary>
    public (double Value, TestRow Row)? BestOn(TestCase test)
    {
        List<TestRow> ranked = [.. Rows.Where(row => row.Row.Rank is not null)];
        return Problem.Objective!.BestOf(ranked.Select(ValueOf)) is { } best
            ? (best, ranked.First(row => ValueOf(row) == best))
            : null;

        double? ValueOf(TestRow row) => row.Results.GetValueOrDefault(test.Name).Value;
    }
}

/// <summary>Reads a finished contest's true results by test. The caller decides who may see them.</summary>
public sealed class TestTables(
    JudgeDb db,
    ScoreboardReader scoreboards,
    ContestResultCache resultCache,
    IMemoryCache cache
)
{
    /// <summary>Null unless the contest has the problem, and it is a scored one.</summary>
    public async Task<TestTable?> ReadAsync(Contest contest, int problemId)
    {
        var board = await scoreboards.ReadAsync(new Visibility(db, Viewer.Jury), contest);
        if (
            board.Columns.Index().FirstOrDefault(one => one.Item.ProblemId == problemId)
            is not
            (var index, { Problem.Objective: not null } column)
        )
        {
            return null;
        }

        // Where the rule's points come from several submissions, or from none, the last judged one stands for the row.
        var entries = (await resultCache.ReadAsync(contest.Id, provisional: false, settled: true)).Entries;
        var counted = (
            from row in board.Rows
            let judged = board
                .AttemptsOf(row.Entrant.Id)
                .Where(one =>
                    one.ProblemId == problemId
                    && one.Outcome is { IsStale: false, Verdict: not (Verdict.CE or Verdict.JE) }
                )
            let attempt = judged
                .OrderBy(one => one.Outcome!.Objective == row.Cells[index].Objective)
                .ThenBy(one => one.Id)
                .LastOrDefault()
            where attempt is not null && entries.ContainsKey(attempt.Id)
            select (Row: row, attempt.Id, entries[attempt.Id].JudgingId)
        ).ToList();
        var results = await cache.UpdateAsync<Dictionary<long, Dictionary<string, (Verdict, double?)>>>(
            (typeof(TestTable), contest.Id, problemId),
            async known =>
            {
                Dictionary<long, Dictionary<string, (Verdict, double?)>> read = [];
                foreach (var (_, _, id) in counted)
                {
                    read[id] = known?.GetValueOrDefault(id) ?? await ResultsAsync(id);
                }

                return read;
            }
        );
        var scored = column.Problem.ScoredTests();
        return new TestTable(
            column.Problem,
            [.. column.Problem.Tests.Where(test => scored.Contains(test.Name))],
            counted.ConvertAll(one => new TestRow(one.Row, one.Id, results[one.JudgingId]))
        );
    }

    /// <summary>
    /// What the gallery is to show. In a final ranking that is only the new tests, since the others stay hidden.
    /// </summary>
    public async Task<Gallery> PlanGalleryAsync(int contestId, int problemId)
    {
        var entry = await db
            .ContestProblems.AsNoTracking()
            .Include(row => row.Contest)
            .Include(row => row.Problem)
            .SingleOrDefaultAsync(row => row.ContestId == contestId && row.ProblemId == problemId);
        if (entry is null || await ReadAsync(entry.Contest, problemId) is not { } table || !table.Problem.HasPainter())
        {
            return new Gallery(0, []);
        }

        var items =
            from test in table.Tests
            where entry.FinalVersion == 0 || test.Seed is not null
            let best = table.BestOn(test)
            where best is not null
            select new GalleryItem(
                test.Name,
                best.Value.Row.Row.Entrant.Id,
                best.Value.Row.SubmissionId,
                best.Value.Value
            );
        return new Gallery(
            entry.SettledRevisionId ?? entry.Problem.RevisionId!.Value,
            [.. items.Take(Bounds.GalleryTests)]
        );
    }

    private Task<Dictionary<string, (Verdict, double?)>> ResultsAsync(long judgingId) =>
        db
            .TestResults.Where(row => row.JudgingId == judgingId)
            .Select(row => new
            {
                row.Test,
                row.Verdict,
                row.CaseObjectives,
            })
            .ToDictionaryAsync(row => row.Test, row => (row.Verdict, row.CaseObjectives?.Sum()));
}
