using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Tests.Pages.Contests;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Seeds;

/// <summary>A contest on the scored problem of <see cref="SeededProblems"/>.</summary>
public abstract class SeededContestTest(ContestSite shared) : ContestTest(shared)
{
    /// <summary>It knows the problem's own generated test, and is far worse on any other but the sample.</summary>
    protected static readonly string Overfitted = TryoutSteps.Sum(
        """printf("%lld\n", a == 31337 || a == 1 || a == 4000000000 ? a + b : 2 * a);"""
    );

    protected Problem Problem { get; private set; } = null!;

    protected Visitor Jury { get; private set; } = null!;

    protected string ProblemUrl => $"{Url}/problems/{Problem.Slug}";

    protected static string[] Names(params Visitor[] visitors) => [.. visitors.Select(one => one.User.UserName!)];

    protected async Task StartAsync(
        int? finalTests,
        string more = "",
        Func<ProblemDefinition, ProblemDefinition>? change = null
    )
    {
        Problem = await Site.AddSeededProblemAsync(scored =>
            (change ?? (same => same))(scored with { ContestTerms = new() { FinalTests = finalTests } })
        );
        Jury = await Site.AdminAsync();
        await AddContestAsync("challenge", [Problem], more);
        GoToMinute(5);
    }

    protected async Task<long> SubmitAsync(Visitor author, string source)
    {
        var page = await author.SubmitAsync(
            await author.GetAsync(ProblemUrl),
            "#solution",
            ("language", "c"),
            ("source", source)
        );
        return (await Site.JudgedAsync(long.Parse(page.Path.Split('/')[^1]))).SubmissionId;
    }

    protected Task<Reply> PressAsync(string handler) =>
        Jury.PostAsync($"{AdminUrl}/final?handler={handler}", ("problem", Problem.Slug));

    protected async Task<string[]> RankingAsync() =>
        (await Jury.GetAsync($"{Url}/standings?projector=true")).TextsOf("#board tbody .who");

    /// <summary>Each job queues the next as it ends, so one query must look at both kinds.</summary>
    protected Task SettleAsync() =>
        Wait.UntilAsync(
            () =>
                Site.WithDbAsync(db =>
                    db.Problems.AnyAsync(row =>
                        row.Id == Problem.Id
                        && !db.GeneralJobs.Any(job => job.ProblemId == row.Id && job.Status <= JobStatus.Running)
                        && !db.Judgings.Any(job =>
                            job.Submission.ProblemId == row.Id && job.Status <= JobStatus.Running
                        )
                    )
                ),
            minutes: 5
        );

    protected async Task<ProblemDefinition> DefinitionAsync() =>
        (await Site.InScopeAsync(services => services.GetRequiredService<StoredProblems>().FindAsync(Problem.Slug)))!;
}
