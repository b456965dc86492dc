using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Submissions;

/// <summary>
/// Keeps the test results of long judgings that someone is watching, so that each draw reads only the new ones. The
/// results of a finished judging never change, and under one claim they are only added to, in the order of the tests.
/// </summary>
public sealed class TestResultCache : IDisposable
{
    private const int BytesPerResult = 300;

    /// <summary>How many further tests are asked for, in case some were skipped.</summary>
    private const int Slack = 100;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = Bounds.WatchedResults.Bytes });

    /// <returns>A list that other readers share, so it must not be changed.</returns>
    public async Task<List<TestResult>> ReadAsync(JudgeDb db, Judging judging, ProblemDefinition problem)
    {
        var rows = db.TestResults.AsNoTracking().Where(row => row.JudgingId == judging.Id);
        if (problem.Tests.Count <= Bounds.TestsOnPage || judging is { Status: not JobStatus.Done, Claim: null })
        {
            return await rows.ToListAsync();
        }

        var known =
            cache.Get<Entry>(judging.Id) is { } entry && (entry.Status, entry.Claim) == (judging.Status, judging.Claim)
                ? entry.Results
                : null;
        var results =
            known is null ? await rows.ToListAsync()
            : judging.Status == JobStatus.Done ? known
            : await ExtendAsync(known, rows, problem);
        if (results != known)
        {
            cache.Set(
                judging.Id,
                new Entry(judging.Status, judging.Claim, results),
                new MemoryCacheEntryOptions
                {
                    Size = results.Sum(row => BytesPerResult + (2L * (row.Message.Length + row.Stderr.Length))),
                    SlidingExpiration = TimeSpan.FromMinutes(1),
                }
            );
        }

        return results;
    }

    public void Dispose() => cache.Dispose();

    /// <summary>Asks for the tests after the last known one. If that does not give all, it reads everything.</summary>
    private static async Task<List<TestResult>> ExtendAsync(
        List<TestResult> known,
        IQueryable<TestResult> rows,
        ProblemDefinition problem
    )
    {
        var added = await rows.CountAsync() - known.Count;
        if (added <= 0)
        {
            return added == 0 ? known : await rows.ToListAsync();
        }

        var order = TestOrder.Of(problem);
        var last = known.Select(result => order.PlaceOf(result.Test)).DefaultIfEmpty(-1).Max();
        List<string> next = [.. problem.Tests.Skip(last + 1).Take(added + Slack).Select(test => test.Name)];
        var found = await rows.Where(row => EF.Parameter(next).Contains(row.Test)).ToListAsync();
        return found.Count >= added ? [.. known, .. found] : await rows.ToListAsync();
    }

    private sealed record Entry(JobStatus Status, Guid? Claim, List<TestResult> Results);
}
