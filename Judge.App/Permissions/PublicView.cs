using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Permissions;

/// <summary>What is shown and hidden at one moment, as far as <see cref="PublicationGuard"/> compares it.</summary>
internal sealed class PublicView
{
    private Dictionary<int, Audience> audiences = [];
    private HashSet<int> editorials = [];
    private HashSet<Entry> openToParticipants = [];
    private HashSet<Entry> sharedSources = [];

    // The rest is about the contest that changes. Deleting that contest publishes none of it.
    private bool hasContest;
    private Dictionary<int, bool> isProblemListed = [];
    private HashSet<int> messages = [];
    private ResultsAudience? resultsAudience;
    private bool isFrozen;
    private HashSet<long> frozen = [];
    private Dictionary<int, ContestTerms> provisional = [];

    public static async Task<PublicView> ReadAsync(JudgeDb db, int? contestId, DateTimeOffset now)
    {
        var visitor = new Visibility(db, Viewer.Anonymous) { Moment = now };
        var (shared, listed, masked) = (visitor.SharedSources, visitor.ContestProblems, visitor.Provisional);
        var view = new PublicView
        {
            audiences = await ProblemAudiences.ReadAllAsync(visitor),
            editorials = await visitor.Editorials.Select(problem => problem.Id).ToHashSetAsync(),
            openToParticipants = await visitor
                .OpenToParticipants.Select(entry => new Entry(entry.ContestId, entry.ProblemId))
                .ToHashSetAsync(),
            sharedSources = await db
                .ContestProblems.Where(entry =>
                    entry.Contest.SharesSource
                    && shared.Any(row => row.ContestId == entry.ContestId && row.ProblemId == entry.ProblemId)
                )
                .Select(entry => new Entry(entry.ContestId, entry.ProblemId))
                .ToHashSetAsync(),
        };
        if (await db.Contests.AsNoTracking().SingleOrDefaultAsync(row => row.Id == contestId) is not { } contest)
        {
            return view;
        }

        var entries = db.ContestProblems.AsNoTracking().Where(entry => entry.ContestId == contest.Id);
        view.isProblemListed = await entries
            .Select(entry => new
            {
                entry.ProblemId,
                IsListed = listed.Any(row => row.ContestId == contest.Id && row.ProblemId == entry.ProblemId),
            })
            .ToDictionaryAsync(entry => entry.ProblemId, entry => entry.IsListed);
        view.messages = await visitor
            .Clarifications.Where(message => message.ContestId == contest.Id)
            .Select(message => message.Id)
            .ToHashSetAsync();
        view.resultsAudience = await db.Submissions.AnyAsync(row => row.ContestId == contest.Id)
            ? visitor.ResultsOf(contest)
            : null;
        view.isFrozen = contest.IsFrozen(now);
        view.frozen = await visitor
            .Frozen.Where(row => row.ContestId == contest.Id)
            .Select(row => row.Id)
            .ToHashSetAsync();
        view.provisional = await entries
            .Where(entry => masked.Any(row => row.ContestId == contest.Id && row.ProblemId == entry.ProblemId))
            .ToDictionaryAsync(entry => entry.ProblemId, entry => entry.Terms);
        view.hasContest = true;
        return view;
    }

    /// <summary>What this view shows that an earlier one hid.</summary>
    public async Task<Publication> NewSinceAsync(PublicView before, JudgeDb db)
    {
        var slugs = await db.Problems.AsNoTracking().ToDictionaryAsync(row => row.Id, row => row.Slug);
        var titles = await db
            .Contests.Select(row => new { row.Id, row.Title })
            .ToDictionaryAsync(row => row.Id, row => row.Title);
        return new Publication([
            .. NewTexts(before, slugs).OfType<PublishedItem>().Select(item => item with { IsProblemText = true }),
            .. NewSources(before, slugs, titles).OfType<PublishedItem>(),
            .. hasContest ? NewInContest(before, slugs).OfType<PublishedItem>() : [],
        ]);
    }

    /// <returns>Null when there is no such problem.</returns>
    private static PublishedItem? About(
        string key,
        IEnumerable<int> problems,
        Dictionary<int, string> slugs,
        Func<string, string> words
    ) =>
        string.Join(", ", problems.Distinct().Select(id => slugs[id]).Order(StringComparer.Ordinal))
            is { Length: > 0 } names
            ? new PublishedItem($"{key} {names}", words(names))
            : null;

    /// <summary>Null stands for all tests or cases.</summary>
    private static bool CountsMore(ContestTerms now, ContestTerms before) =>
        (now.ProvisionalTests ?? int.MaxValue) > (before.ProvisionalTests ?? int.MaxValue)
        || (now.ProvisionalCases ?? int.MaxValue) > (before.ProvisionalCases ?? int.MaxValue);

    private IEnumerable<PublishedItem?> NewTexts(PublicView before, Dictionary<int, string> slugs)
    {
        var widened = audiences
            .Where(problem => problem.Value > before.audiences.GetValueOrDefault(problem.Key))
            .ToLookup(problem => problem.Value, problem => problem.Key);
        yield return About("everyone", widened[Audience.Everyone], slugs, names =>
            $"Everyone can read and solve {names}."
        );
        yield return About("readers", widened[Audience.OpenContest], slugs, names => $"Everyone can read {names}.");

        // A problem that one contest's participants can read is still a secret from those of another.
        var admitted = openToParticipants
            .Except(before.openToParticipants)
            .Select(entry => entry.ProblemId)
            .Where(id => audiences.GetValueOrDefault(id) == Audience.Participants)
            .Where(id => before.audiences.GetValueOrDefault(id) <= Audience.Participants);
        yield return About("participants", admitted, slugs, names => $"The participants can read {names}.");
        yield return About("editorials", editorials.Except(before.editorials), slugs, names =>
            $"Everyone can see any editorial and tags of {names}."
        );
    }

    private IEnumerable<PublishedItem?> NewSources(
        PublicView before,
        Dictionary<int, string> slugs,
        Dictionary<int, string> titles
    ) =>
        sharedSources
            .Except(before.sharedSources)
            .GroupBy(entry => entry.ContestId, entry => entry.ProblemId)
            .OrderBy(contest => contest.Key)
            .Select(contest =>
                About($"source {contest.Key}", contest, slugs, names =>
                    $"Everyone can read the source that the participants of {titles[contest.Key]} "
                    + $"sent to {names}."
                )
            );

    private IEnumerable<PublishedItem?> NewInContest(PublicView before, Dictionary<int, string> slugs)
    {
        var listed = before.isProblemListed.Where(entry =>
            !entry.Value && isProblemListed.GetValueOrDefault(entry.Key)
        );
        yield return About("listed", listed.Select(entry => entry.Key), slugs, names =>
            $"Everyone can see that the contest has {names}."
        );
        if (messages.Except(before.messages).Count() is > 0 and var opened)
        {
            yield return new("messages", $"Everyone can see {Format.Count(opened, "message")} from the jury.");
        }

        if (resultsAudience < before.resultsAudience)
        {
            yield return resultsAudience == ResultsAudience.Public
                ? new("results", "Everyone can see the standings, and who submitted what.")
                : new("participants' results", "The participants can see each other's results.");
        }

        if (before.frozen.Except(frozen).Count() is > 0 and var thawed)
        {
            yield return new("freeze", $"Everyone can see {Format.Count(thawed, "frozen result")}.");
        }
        else if (before.isFrozen && !isFrozen)
        {
            yield return new("freeze", "The standings are no longer frozen.");
        }

        var scored = before.provisional.Where(problem =>
            !provisional.TryGetValue(problem.Key, out var terms) || CountsMore(terms, problem.Value)
        );
        yield return About("scores", scored.Select(problem => problem.Key), slugs, names =>
            $"The scores on {names} show results that were kept for the end."
        );
    }

    private sealed record Entry(int ContestId, int ProblemId);
}
