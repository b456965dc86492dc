using System.Linq.Expressions;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Submissions;

/// <summary>What a page narrows its list to, besides the viewer's filter. Null narrows nothing.</summary>
/// <param name="Selective">A condition that few submissions meet, such as on their author.</param>
public sealed record ListScope(
    int? ContestId = null,
    string? Problem = null,
    Expression<Func<Submission, bool>>? Selective = null
);

/// <summary>Loads the rows of every list of submissions: for pages, their live updates and the API.</summary>
public sealed class SubmissionList(
    JudgeDb db,
    Visibility visibility,
    ResultReader results,
    OfferedLanguages languages,
    IMemoryCache cache,
    TimeProvider clock
)
{
    /// <summary>The newest first.</summary>
    /// <exception cref="BadInputException">The filter names something that the viewer cannot know of.</exception>
    public async Task<Paged<SubmissionRow>> ReadAsync(SubmissionFilter filter, Paging paging, ListScope? within = null)
    {
        var criteria = await ResolveAsync(filter) with { ContestId = within?.ContestId };
        if (within?.Problem is { } slug)
        {
            var id = await db.Problems.Where(problem => problem.Slug == slug).MaxAsync(problem => (int?)problem.Id);
            if (id is null || (criteria.ProblemId ?? id) != id)
            {
                return paging.Of<SubmissionRow>([], 0);
            }

            criteria = criteria with { ProblemId = id };
        }

        var matching = criteria.Among(visibility);
        if (within?.Selective is not null || criteria.UserId is not null)
        {
            // The subquery makes the database start from these few rows, and not from all submissions to the problem.
            var chosen = db
                .Submissions.Where(within?.Selective ?? (submission => submission.UserId == criteria.UserId))
                .Select(submission => submission.Id);
            matching = matching.Where(submission => chosen.Contains(submission.Id));
            return paging.Of(await RowsAsync(matching, paging), await matching.CountAsync());
        }

        // The cached counts and lists hold rows that someone in a virtual contest or an exam must not see. On a private
        // site they hold none.
        var isPersonal = visibility is { Viewer.CanReadAllSubmissions: false, IsSitePrivate: true };
        if (isPersonal || visibility.SeesLessThanVisitors)
        {
            var personal = visibility.Personal;
            matching = isPersonal ? matching.Where(submission => personal.Contains(submission.Id)) : matching;
            return paging.Of(await RowsAsync(matching, paging), await matching.CountAsync());
        }

        if (criteria.Verdict is null)
        {
            return paging.Of(
                await RowsAsync(matching, paging),
                await new SubmissionCounter(db, visibility, cache).CountAsync(criteria)
            );
        }

        // The rows that were found are still read through the viewer's own filter, which has the last word.
        var (ids, _, _, total) = await new VerdictLists(db, visibility, cache).FindAsync(criteria, paging);
        var found = new SubmissionCriteria(criteria.Verdict).Among(visibility).Where(row => ids.Contains(row.Id));
        return paging.Of(await RowsAsync(found, paging with { Page = 1 }), total);
    }

    internal async Task<IQueryable<Submission>> MatchingAsync(SubmissionFilter filter) =>
        (await ResolveAsync(filter)).Among(visibility);

    private static string? Given(string? value) => string.IsNullOrWhiteSpace(value) ? null : value.Trim();

    private async Task<List<SubmissionRow>> RowsAsync(IQueryable<Submission> matching, Paging paging)
    {
        var submissions = await matching
            .AsNoTracking()
            .Include(submission => submission.User)
            .Include(submission => submission.Problem)
            .Include(submission => submission.Contest)
            .Include(submission => submission.Participant)
            .OrderByDescending(submission => submission.Id)
            .Skip(paging.Skipped)
            .Take(paging.PageSize)
            .ToListAsync();
        var summaries = await results.SummariesAsync(visibility, submissions.ConvertAll(submission => submission.Id));
        var hidden = await HiddenProblemsAsync(submissions);
        return submissions.ConvertAll(submission => new SubmissionRow(
            submission,
            summaries[submission.Id],
            visibility.Viewer
        )
        {
            LinksProblem = IsInRunningContest(submission) || !hidden.Contains(submission.ProblemId),
        });
    }

    // Its problem keeps its link even if a visitor cannot open it, because participants share the visitors' list.
    private bool IsInRunningContest(Submission submission) => submission.Contest?.IsOver(clock.GetUtcNow()) == false;

    /// <summary>Most lists have only public problems or those of a running contest, and need no query.</summary>
    private async Task<HashSet<int>> HiddenProblemsAsync(List<Submission> submissions)
    {
        HashSet<int> doubtful =
        [
            .. submissions.Where(row => !row.Problem.IsPublic && !IsInRunningContest(row)).Select(row => row.ProblemId),
        ];
        if (doubtful.Count > 0)
        {
            doubtful.ExceptWith(
                await visibility.Problems.Select(row => row.Id).Where(id => doubtful.Contains(id)).ToListAsync()
            );
        }

        return doubtful;
    }

    private async Task<SubmissionCriteria> ResolveAsync(SubmissionFilter filter)
    {
        var criteria = new SubmissionCriteria();
        if (Given(filter.Verdict) is { } code)
        {
            criteria = criteria with { Verdict = VerdictWords.Parse(code, SubmissionFilter.Verdicts) };
        }

        if (Given(filter.User) is { } name)
        {
            criteria = criteria with
            {
                UserId = (await visibility.FindUserAsync(name))?.Id
                    ?? throw new BadInputException($"There is no user named '{name}'. Give the whole name."),
            };
        }

        // The viewer may still have submissions to a problem that was hidden, or in a language that was removed.
        if (Given(filter.Problem) is { } slug)
        {
            criteria = criteria with
            {
                ProblemId = await visibility
                    .Problems.Where(problem => problem.Slug == slug)
                    .MaxAsync(problem => (int?)problem.Id)
                    ?? await visibility
                        .Submissions.Where(submission => submission.Problem.Slug == slug)
                        .MaxAsync(submission => (int?)submission.ProblemId)
                    ?? throw new BadInputException($"There is no problem '{slug}'."),
            };
        }

        if (Given(filter.Language) is { } language)
        {
            var isKnown =
                languages.Find(language)?.Id == language
                || await visibility.Submissions.AnyAsync(submission => submission.Language == language);
            criteria = criteria with { Language = isKnown ? language : languages.Get(language).Id };
        }

        return criteria;
    }
}
