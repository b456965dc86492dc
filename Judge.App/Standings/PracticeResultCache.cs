using System.Collections.Immutable;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Standings;

/// <summary>
/// Caches the judged submissions that the practice table is made of: one copy as visitors see them, and one for those
/// who read all submissions. Every read catches up as <see cref="IncrementalReads"/> explains. A contest's results are
/// read again whenever its freeze, its provisional scores or its rulings may have changed.
/// </summary>
public sealed class PracticeResultCache(JudgeDb db, DefinitionCache definitions, IMemoryCache cache, TimeProvider clock)
{
    /// <summary>
    /// Covers only the problems that are open to all, so that an admin sees the same ranks as everyone.
    /// </summary>
    /// <param name="onlyUserId">Saves reading the others' private results, for a caller that shows no rank.</param>
    public async Task<PracticeResults> ReadAsync(Visibility visibility, int? onlyUserId = null)
    {
        // The table holds every contest's results, so a virtual participant needs the records that go with those.
        visibility = visibility.WithoutReplays;
        var everyone = visibility.For(Viewer.Anonymous);
        var open = await everyone.PracticeProblems.AsNoTracking().OrderBy(row => row.Id).ToListAsync();
        var revisions = $"{string.Join(" ", open.Select(problem => problem.RevisionId))}; {everyone.IsSitePrivate}";
        var cached = await cache.UpdateAsync<CachedResults>(
            (typeof(CachedResults), visibility.Viewer.CanReadAllSubmissions),
            kept =>
                CatchUpAsync(
                    kept?.Revisions == revisions ? kept : new CachedResults(revisions, [], [], 0),
                    visibility.Viewer.CanReadAllSubmissions ? visibility : everyone
                )
        );

        var users = cached.Users;
        if (visibility.Viewer is { CanReadAllSubmissions: false, UserId: not null })
        {
            // A freeze or a privacy setting does not hide someone's results from them, their team or their teachers.
            var (shared, isPrivate) = (everyone.Results, everyone.IsSitePrivate);
            var personal = onlyUserId is null
                ? visibility.Personal
                : db.Submissions.Where(row => row.UserId == onlyUserId).Select(row => row.Id);
            users = await AddAsync(
                users,
                visibility.Results.Where(row =>
                    personal.Contains(row.Id)
                    && (isPrivate || (row.ContestId != null && !shared.Any(known => known.Id == row.Id)))
                )
            );
        }

        List<PracticeProblem> problems = [];
        foreach (var problem in open)
        {
            var definition = await definitions.OfAsync(problem);
            problems.Add(
                new PracticeProblem(
                    problem.Id,
                    problem.Slug,
                    definition,
                    await visibility.PointsAsync(problem.Id, definition)
                )
            );
        }

        return new PracticeResults(problems, users);
    }

    private static async Task<ImmutableDictionary<int, UserResults>> AddAsync(
        ImmutableDictionary<int, UserResults> users,
        IQueryable<Submission> results
    )
    {
        var (pooled, read) = (IncrementalReads.NewPool(), new List<PracticeEntry>());
        var entries = results.Select(row => new PracticeEntry(
            row.Id,
            row.UserId,
            row.ProblemId,
            row.ContestId,
            row.SubmittedAt,
            row.Judging!.Verdict!.Value,
            row.Judging.Score,
            row.Judging.Objective,
            row.Judging.GroupScores
        ));
        await foreach (var entry in entries.AsAsyncEnumerable())
        {
            read.Add(entry with { Groups = pooled(entry.Groups) });
        }

        return users.SetItems(
            read.GroupBy(
                entry => entry.UserId,
                (user, own) =>
                    KeyValuePair.Create(
                        user,
                        new UserResults([
                            .. own.UnionBy(users.GetValueOrDefault(user)?.Entries ?? [], entry => entry.Id),
                        ])
                    )
            )
        );
    }

    // The floor and the contests' versions are read before the results, so a change in between is read twice and never
    // missed.
    private async Task<CachedResults> CatchUpAsync(CachedResults cached, Visibility audience)
    {
        var now = clock.GetUtcNow();
        var floor = await db.FloorAsync();
        var versions = await db.Contests.Select(row => new { row.Id, row.Version }).ToListAsync();
        var (users, contests, first) = (cached.Users, cached.Contests, cached.Floor == 0);
        foreach (
            var contest in versions.Where(row =>
                !cached.Contests.TryGetValue(row.Id, out var known)
                || known.Version != row.Version
                || known.HoldsUntil <= now
            )
        )
        {
            contests = contests.SetItem(contest.Id, (contest.Version, await NextEndAsync(contest.Id, now)));
            if (!first)
            {
                var others =
                    from user in users
                    where Array.Exists(user.Value.Entries, entry => entry.ContestId == contest.Id)
                    select KeyValuePair.Create(
                        user.Key,
                        new UserResults(Array.FindAll(user.Value.Entries, entry => entry.ContestId != contest.Id))
                    );
                users = await AddAsync(
                    users.SetItems(others),
                    audience.Results.Where(row => row.ContestId == contest.Id)
                );
            }
        }

        // This is a subquery because SQLite, given one combined condition, would scan all finished judgings.
        var recent = db.Submissions.Where(row => row.JudgingId >= cached.Floor).Select(row => row.Id);
        return cached with
        {
            Users = await AddAsync(users, audience.Results.Where(row => recent.Contains(row.Id))),
            Contests = contests,
            Floor = floor,
        };
    }

    /// <summary>
    /// When the clock alone may next change what a contest hides: results become final as a participant's time ends.
    /// </summary>
    private Task<DateTimeOffset?> NextEndAsync(int contestId, DateTimeOffset now) =>
        db
            .Participants.Where(row => row.ContestId == contestId)
            .Select(row => row.End < row.Contest.ClosesAt ? row.Contest.ClosesAt : row.End)
            .Where(end => end > now)
            .OrderBy(end => end)
            .Select(end => (DateTimeOffset?)end)
            .FirstOrDefaultAsync();

    /// <param name="Revisions">
    /// The revisions of the open problems, and the site's privacy. When they change, everything is read again.
    /// </param>
    private sealed record CachedResults(
        string Revisions,
        ImmutableDictionary<int, UserResults> Users,
        ImmutableDictionary<int, (int Version, DateTimeOffset? HoldsUntil)> Contests,
        long Floor
    );
}
