using System.Linq.Expressions;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Pages.Users;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.Web.Pages.Submissions;

/// <summary>What a list is narrowed to, as it was typed. An empty value narrows nothing.</summary>
internal sealed record SubmissionFilter(
    string? User = null,
    string? Problem = null,
    string? Language = null,
    string? Verdict = null
)
{
    public static IReadOnlyList<Verdict> Verdicts { get; } =
    [.. Enum.GetValues<Verdict>().Except([Core.Verdict.Invalid, Core.Verdict.SK])];

    public static SubmissionFilter Of(HttpRequest request) =>
        new(request.Query["user"], request.Query["problem"], request.Query["language"], request.Query["verdict"]);

    public string InWords()
    {
        (string Name, string? Value)[] parts =
        [
            ("user", User),
            ("problem", Problem),
            ("language", Language),
            ("verdict", Verdict),
        ];
        return string.Join(
            ", ",
            parts
                .Where(part => !string.IsNullOrWhiteSpace(part.Value))
                .Select(part => $"{part.Name} {part.Value}")
                .DefaultIfEmpty("all")
        );
    }
}

/// <summary>What a page narrows its list to, beside the reader's filter. Null narrows nothing.</summary>
/// <param name="Few">A condition that few submissions meet, such as on their author.</param>
internal sealed record ListPart(
    int? ContestId = null,
    string? Problem = null,
    Expression<Func<Submission, bool>>? Few = null
);

/// <summary>Loads the rows of every list of submissions: for pages, their live updates and the API.</summary>
internal sealed class SubmissionList(
    JudgeDb db,
    Visibility visibility,
    ResultReader results,
    OfferedLanguages languages,
    IMemoryCache cache
)
{
    /// <summary>The newest first.</summary>
    /// <exception cref="BadInputException">The filter names something that the viewer cannot know of.</exception>
    public async Task<Paged<SubmissionRow>> ReadAsync(SubmissionFilter filter, Paging paging, ListPart? within = null)
    {
        var criteria = await ResolveAsync(filter) with { ContestId = within?.ContestId };
        var matching = criteria.Among(visibility);
        if (within?.Problem is { } slug)
        {
            matching = matching.Where(submission => submission.Problem.Slug == slug);
        }

        // Chosen apart, so that the database starts from these few and not from all on the problem.
        if (within?.Few is { } few)
        {
            var chosen = db.Submissions.Where(few).Select(submission => submission.Id);
            matching = matching.Where(submission => chosen.Contains(submission.Id));
        }

        var submissions = await matching
            .AsNoTracking()
            .Include(submission => submission.User)
            .Include(submission => submission.Problem)
            .Include(submission => submission.Contest)
            .OrderByDescending(submission => submission.Id)
            .Skip(paging.Skipped)
            .Take(paging.PageSize)
            .ToListAsync();
        var summaries = await results.SummariesAsync(visibility, submissions.ConvertAll(submission => submission.Id));
        var rows = submissions.ConvertAll(submission => new SubmissionRow(
            submission,
            summaries[submission.Id],
            visibility.Viewer
        ));
        var isBroad = within is null or { Problem: null, Few: null } && criteria is { Verdict: null, UserId: null };
        return paging.Of(rows, isBroad ? await CountAsync(criteria) : await matching.CountAsync());
    }

    public async Task<IQueryable<Submission>> MatchingAsync(SubmissionFilter filter) =>
        (await ResolveAsync(filter)).Among(visibility);

    private static string? Given(string? value) => string.IsNullOrWhiteSpace(value) ? null : value.Trim();

    private async Task<Criteria> ResolveAsync(SubmissionFilter filter)
    {
        var criteria = new Criteria();
        if (Given(filter.Verdict) is { } code)
        {
            var verdict = SubmissionFilter.Verdicts.FirstOrDefault(known =>
                code.Equals(known.ToString(), StringComparison.OrdinalIgnoreCase)
            );
            criteria =
                verdict != Verdict.Invalid
                    ? criteria with
                    {
                        Verdict = verdict,
                    }
                    : throw new BadInputException(
                        $"There is no verdict '{code}'. Choose one of: {string.Join(", ", SubmissionFilter.Verdicts)}."
                    );
        }

        if (Given(filter.User) is { } name)
        {
            criteria = criteria with
            {
                UserId = (await db.FindUserAsync(name))?.Id
                    ?? throw new BadInputException($"There is no user named '{name}'. Give the whole name."),
            };
        }

        // A viewer's own submissions outlast a problem that was hidden, and a language that is no longer offered.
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

    /// <summary>
    /// Counts only the submissions that are newer than the last count. That holds because none is ever deleted, ids
    /// appear in order, and what a visitor may know of changes only with the problems that are open to all. The
    /// viewer's own that others cannot see are added.
    /// </summary>
    private async Task<int> CountAsync(Criteria criteria)
    {
        var viewer = visibility.Viewer;
        var audience = viewer.CanReadAllSubmissions ? visibility : new Visibility(db, Viewer.Anonymous);
        var open = await OpenProblemsAsync();
        var key = (criteria, viewer.CanReadAllSubmissions, open);
        var (counted, count) = cache.Get<(long, int)>(key);
        var newest = await db.Submissions.MaxAsync(submission => (long?)submission.Id) ?? 0;
        var shared = criteria.Among(audience);
        if (newest > counted)
        {
            count += await shared.CountAsync(submission => submission.Id > counted && submission.Id <= newest);
            if (await OpenProblemsAsync() == open)
            {
                cache.Set(
                    key,
                    (newest, count),
                    new MemoryCacheEntryOptions { SlidingExpiration = TimeSpan.FromMinutes(10) }
                );
            }
        }

        return viewer is not { CanReadAllSubmissions: false, UserId: { } userId }
            ? count
            : count
                + await (criteria with { UserId = userId })
                    .Among(visibility)
                    .CountAsync(own => !shared.Any(submission => submission.Id == own.Id));

        async Task<string> OpenProblemsAsync() =>
            viewer.CanReadAllSubmissions
                ? ""
                : string.Join(
                    " ",
                    await audience.PracticeProblems.Select(problem => problem.Id).OrderBy(id => id).ToListAsync()
                );
    }

    /// <summary>A filter whose names have been looked up. Null narrows nothing.</summary>
    private sealed record Criteria(
        Verdict? Verdict = null,
        int? UserId = null,
        int? ProblemId = null,
        string? Language = null,
        int? ContestId = null
    )
    {
        public IQueryable<Submission> Among(Visibility visible) =>
            (
                Verdict is null ? visible.Submissions : visible.Verdicts.Where(row => row.Judging!.Verdict == Verdict)
            ).Where(row =>
                (UserId == null || row.UserId == UserId)
                && (ProblemId == null || row.ProblemId == ProblemId)
                && (Language == null || row.Language == Language)
                && (ContestId == null || row.ContestId == ContestId)
            );
    }
}
