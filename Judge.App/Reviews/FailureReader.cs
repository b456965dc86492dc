using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Diagnostics;
using Judge.Core.Mistakes;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Reviews;

/// <summary>A rejected submission, as far as one level of disclosure shows it.</summary>
/// <param name="Problem">The revision that it was judged against.</param>
/// <param name="Smallest">
/// The smallest of its failed tests whose files may be shown, with the size of its input.
/// </param>
internal sealed record Rejected(
    Failure Failure,
    string Language,
    string JudgingKey,
    ProblemDefinition Problem,
    (TestReport Test, long Size)? Smallest
);

/// <summary>
/// Reads what the grouping compares. It takes all from a <see cref="GradeReport"/>, which hides the secrets.
/// </summary>
public sealed class FailureReader(JudgeDb db, DefinitionCache definitions, BlobStore blobs, IMemoryCache cache)
{
    /// <param name="work">Its submissions are outside contests, so no freeze applies.</param>
    internal async Task<List<Rejected>> ReadAsync(ProblemStanding work, Disclosure disclosure)
    {
        var ids = work.Who(PupilState.Failing).ConvertAll(pupil => pupil.SubmissionId!.Value);
        var rows = await db
            .Submissions.Where(row => ids.Contains(row.Id) && row.Judging!.Status == JobStatus.Done)
            .OrderBy(row => row.Id)
            .Select(row => new { JudgingId = row.JudgingId!.Value, row.Language })
            .ToListAsync();
        List<Rejected> all = [];
        foreach (var row in rows)
        {
            // A finished judging never changes, and a live page reads the whole class again after each verdict.
            var known = await cache.GetOrCreateAsync((typeof(Rejected), row.JudgingId, disclosure), entry =>
            {
                entry.AbsoluteExpirationRelativeToNow = TimeSpan.FromMinutes(5);
                return ReadAsync(row.JudgingId, row.Language, disclosure);
            });
            all.AddRange(known is null ? [] : [known]);
        }

        return all;
    }

    private static IEnumerable<Outcome> OutcomesOf(
        GroupReport group,
        Dictionary<string, string> keys,
        string revision
    ) =>
        (
            group.Tests.Count == 0
                ? [new Outcome(group.Name, null, revision, group.Verdict ?? Verdict.SK)]
                : group.Tests.Select(test => new Outcome(
                    group.Name,
                    test.Name,
                    keys.GetValueOrDefault(test.Name, ""),
                    test.Verdict ?? Verdict.SK
                ))
        ).Where(outcome => outcome.Verdict != Verdict.SK);

    private async Task<Rejected?> ReadAsync(long judgingId, string language, Disclosure disclosure)
    {
        var found = await db
            .Judgings.AsNoTracking()
            .Where(row => row.Id == judgingId)
            .Select(row => new { Judging = row, row.Revision.JudgingKey })
            .SingleOrDefaultAsync();
        if (found is not { Judging: var judging })
        {
            return null;
        }

        judging.Tests = await db.TestResults.AsNoTracking().Where(row => row.JudgingId == judgingId).ToListAsync();
        var problem = await definitions.OfRevisionAsync(judging.RevisionId);
        var groups = GradeReport.Of("", language, problem, judging, new RelativePoints(problem), disclosure).Groups;
        var keys = judging.Tests.ToDictionary(result => result.Test, result => result.Key);
        var failed = groups
            .SelectMany(group => group.Tests)
            .Where(test => test.Verdict is not (null or Verdict.AC or Verdict.SK))
            .ToList();
        var failure = new Failure(
            judging.SubmissionId,
            [.. groups.SelectMany(group => OutcomesOf(group, keys, found.JudgingKey))],
            [.. groups.Where(group => group.Verdict == Verdict.AC).Select(group => group.Name)]
        )
        {
            Crash = failed.Find(test => test.Verdict == Verdict.RTE) is { } crashed
                ? Crash.Explain(crashed.Message, crashed.Files?.Stderr ?? "")?.Words
                : null,
        };
        var smallest = failed
            .Where(test => test.Files is { } files && blobs.Contains(files.Input))
            .Select(test => ((TestReport Test, long Size)?)(test, blobs.SizeOf(test.Files!.Input).Bytes))
            .MinBy(one => one!.Value.Size);
        return new Rejected(failure, language, found.JudgingKey, problem, smallest);
    }
}
