using System.Linq.Expressions;
using Judge.Core;
using Judge.Core.Access;
using Judge.Core.Data;
using Judge.Core.Submissions;
using Judge.Web.Pages.Users;
using Judge.Web.Tables;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Submissions;

/// <summary>What a list is narrowed to, as it was typed. An empty value narrows nothing.</summary>
internal sealed record SubmissionFilter(string? User = null, string? Problem = null, string? Language = null, string? Verdict = null)
{
    public static IReadOnlyList<Verdict> Verdicts { get; } = [.. Enum.GetValues<Verdict>().Except([Core.Verdict.Invalid, Core.Verdict.SK])];

    public static SubmissionFilter Of(HttpRequest request) => new(request.Query["user"], request.Query["problem"], request.Query["language"], request.Query["verdict"]);

    public string InWords()
    {
        (string Name, string? Value)[] parts = [("user", User), ("problem", Problem), ("language", Language), ("verdict", Verdict)];
        return string.Join(", ", parts.Where(part => !string.IsNullOrWhiteSpace(part.Value)).Select(part => $"{part.Name} {part.Value}").DefaultIfEmpty("all"));
    }
}

/// <summary>Loads the rows of every list of submissions: for pages, their live updates and the API.</summary>
internal sealed class SubmissionList(JudgeDb db, Visibility visibility, ResultReader results, OfferedLanguages languages)
{
    /// <summary>The newest first.</summary>
    /// <exception cref="BadInputException">The filter names something that the viewer cannot know of.</exception>
    public async Task<Paged<SubmissionRow>> ReadAsync(SubmissionFilter filter, Paging paging, Expression<Func<Submission, bool>>? within = null)
    {
        var matching = (await MatchingAsync(filter)).Where(within ?? (submission => true));
        var submissions = await matching.AsNoTracking().Include(submission => submission.User).Include(submission => submission.Problem).Include(submission => submission.Contest)
            .OrderByDescending(submission => submission.Id).Skip(paging.Skipped).Take(paging.PageSize).ToListAsync();
        var summaries = await results.SummariesAsync(visibility, submissions.ConvertAll(submission => submission.Id));
        var rows = submissions.ConvertAll(submission => new SubmissionRow(submission, summaries[submission.Id], visibility.Viewer));
        return paging.Of(rows, await matching.CountAsync());
    }

    public async Task<IQueryable<Submission>> MatchingAsync(SubmissionFilter filter)
    {
        var matching = visibility.Submissions;
        if (Given(filter.Verdict) is { } code)
        {
            var verdict = SubmissionFilter.Verdicts.FirstOrDefault(known => code.Equals(known.ToString(), StringComparison.OrdinalIgnoreCase));
            matching = verdict != Verdict.Invalid
                ? visibility.Verdicts.Where(submission => submission.Judging!.Verdict == verdict)
                : throw new BadInputException($"There is no verdict '{code}'. Choose one of: {string.Join(", ", SubmissionFilter.Verdicts)}.");
        }

        if (Given(filter.User) is { } name)
        {
            var user = await db.FindUserAsync(name) ?? throw new BadInputException($"There is no user named '{name}'. Give the whole name.");
            matching = matching.Where(submission => submission.UserId == user.Id);
        }

        // A viewer's own submissions outlast a problem that was hidden, and a language that is no longer offered.
        if (Given(filter.Problem) is { } slug)
        {
            matching = await visibility.Problems.AnyAsync(problem => problem.Slug == slug) || await visibility.Submissions.AnyAsync(submission => submission.Problem.Slug == slug)
                ? matching.Where(submission => submission.Problem.Slug == slug)
                : throw new BadInputException($"There is no problem '{slug}'.");
        }

        if (Given(filter.Language) is { } language)
        {
            var id = await visibility.Submissions.AnyAsync(submission => submission.Language == language) ? language : languages.Get(language).Id;
            matching = matching.Where(submission => submission.Language == id);
        }

        return matching;
    }

    private static string? Given(string? value) => string.IsNullOrWhiteSpace(value) ? null : value.Trim();
}
