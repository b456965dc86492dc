using Judge.App.Contests;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Text;
using Judge.Data.Entities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Judge.Web.Tests.Pages.Contests;

/// <summary>
/// One server for the contest tests, on a clock that only they move. Each test starts a contest of its own.
/// </summary>
public class ContestSite : IAsyncLifetime
{
    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(DateTime.UtcNow.Date.AddDays(1)));

    public RunningSite Site { get; private set; } = null!;

    protected virtual int Workers => 1;

    public async Task InitializeAsync() =>
        Site = await RunningSite.StartAsync(Workers, services => services.AddSingleton<TimeProvider>(Clock));

    public async Task DisposeAsync() => await Site.DisposeAsync();
}

/// <summary>
/// With no workers, nothing changes on it but what a test changes. A worker would finish an earlier test's submission,
/// or take over a judging that a test stored.
/// </summary>
public sealed class ContestSiteWithoutWorkers : ContestSite
{
    protected override int Workers => 0;
}

[CollectionDefinition(nameof(ContestSite))]
public sealed class ContestSiteCollection : ICollectionFixture<ContestSite>;

[Collection(nameof(ContestSite))]
public abstract class ContestTest(ContestSite shared)
{
    protected RunningSite Site => shared.Site;

    protected DateTimeOffset Start { get; } = shared.Clock.GetUtcNow().AddMinutes(10);

    protected string Slug { get; } = RunningSite.Unique("cup");

    protected string Url => $"/contests/{Slug}";

    protected string AdminUrl => $"/admin/contests/{Slug}";

    protected Contest Contest { get; private set; } = null!;

    /// <summary>Two hours long, from <see cref="Start"/>.</summary>
    protected async Task AddContestAsync(string rules, IEnumerable<Problem> problems, string more = "")
    {
        var yaml =
            $"slug: {Slug}\ntitle: Spring Cup\nrules: {rules}\nstart: {Start:s}Z\nduration: '2:00'\n"
            + $"problems: [{string.Join(", ", problems.Select(problem => problem.Slug))}]\n{more}";
        Contest = await Site.InScopeAsync(services =>
            services.GetRequiredService<ContestFile>().AddAsync(YamlValue.Parse(yaml, "cup.yaml"))
        );
    }

    protected void GoToMinute(double minute) => shared.Clock.SetUtcNow(Start.AddMinutes(minute));

    /// <summary>Stores a participant's finished submission.</summary>
    protected async Task<Submission> PlayAsync(
        double minute,
        User user,
        Problem problem,
        Func<TestResult, TestResult?>? result = null
    )
    {
        GoToMinute(minute);
        var participant = await Site.InScopeAsync(services =>
            services.GetRequiredService<Roster>().JoinAsync(Contest.Id, user.Id)
        );
        return await Site.AddSubmissionAsync(user, problem, result, (submission, _) =>
            (submission.ContestId, submission.ParticipantId) = (Contest.Id, participant.Id)
        );
    }

    /// <summary>A problem whose raw value is a cost, summed over each test's cases.</summary>
    protected Task<Problem> AddScoredProblemAsync(ContestTerms terms) =>
        Site.AddProblemAsync(problem =>
            problem with
            {
                Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost"),
                Checker = new() { Kind = CheckerKind.BuiltIn, Name = "cluster" },
                Groups =
                [
                    new Group
                    {
                        Name = "1",
                        Points = 100,
                        Rule = GroupRule.Share,
                        Feedback = Feedback.Full,
                        Tests = ["small", "large"],
                    },
                ],
                ContestTerms = terms,
            }
        );

    protected static Func<TestResult, TestResult?> Costing(params double[] cases) =>
        result => result with { CaseObjectives = cases };
}
