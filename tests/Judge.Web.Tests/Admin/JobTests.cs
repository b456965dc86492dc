using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Admin;

/// <summary>What an operator sees of the jobs: in the overview, in the metrics and in Hangfire's dashboard.</summary>
public class JobTests
{
    [Fact]
    public async Task The_dashboard_names_each_job_with_its_time_and_its_result_or_failure()
    {
        await using var site = await RunningSite.StartAsync(workers: 1);
        using var admin = await site.AdminAsync();
        var problem = await site.AddProblemAsync();
        var submission = await site.InScopeAsync(scope =>
            scope
                .GetRequiredService<SubmissionIntake>()
                .ReceiveAsync(
                    new Visibility(scope.GetRequiredService<JudgeDb>(), Viewer.Of(admin.User)),
                    problem.Slug,
                    "c",
                    Seeding.RightSum
                )
        );
        await admin.DropAsync("/admin/problems/new", Editing.Zip("tests.zip", Editing.File("../<b>.in", "1\n")));

        var succeeded = await UntilAsync(admin, "/admin/jobs/jobs/succeeded", $"Submission {submission.Id}");
        var details = await admin.GetAsync(succeeded.Find("a.job-method").GetAttribute("href")!);
        Assert.Matches("Duration:\\s*\\+?[<0-9]", details.TextOf("body"));
        Assert.Contains("AC, 3 tests run", details.TextOf("body"));

        var failed = await UntilAsync(admin, "/admin/jobs/jobs/failed", "Upload 1");
        Assert.Contains("<b>.in", failed.TextOf("body"));
        Assert.Contains("leaves the archive", failed.TextOf("body"));

        var recurring = await UntilAsync(admin, "/admin/jobs/recurring", "Upkeep: clear abandoned queues");
        Assert.Contains("Upkeep: try judge errors again", recurring.TextOf("body"));

        // Upkeep runs again and again, finds nothing to do, and stays out of the list.
        using var hangfire = site.App.Services.GetRequiredService<Hangfire.JobStorage>().GetConnection();
        var runs = new HashSet<string?>();
        await Wait.UntilAsync(() =>
        {
            runs.Add(hangfire.GetAllEntriesFromHash("recurring-job:retry-judge-errors").GetValueOrDefault("LastJobId"));
            return runs.Count >= 3;
        });

        Assert.Equal([$"Submission {submission.Id}"], (await admin.GetAsync(succeeded.Path)).TextsOf("a.job-method"));
    }

    [Fact]
    public async Task The_overview_and_the_metrics_count_every_kind_of_job()
    {
        await using var site = await RunningSite.StartAsync();
        using var admin = await site.AdminAsync();
        var problem = await site.AddProblemAsync();
        await site.AddSubmissionAsync(admin.User, problem, change: (_, job) => job.Status = JobStatus.Running);
        await site.WithDbAsync(db =>
        {
            db.GeneralJobs.AddRange(
                new GeneralJob { Kind = JobKinds.DraftCompletion, ProblemId = problem.Id },
                new GeneralJob { Kind = JobKinds.DraftSolutions, ProblemId = problem.Id },
                new GeneralJob { Kind = JobKinds.TestGeneration.Name, Status = JobStatus.Done }
            );
            db.Tryouts.Add(
                new Tryout
                {
                    UserId = admin.User.Id,
                    ProblemId = problem.Id,
                    RevisionId = problem.RevisionId!.Value,
                    Language = "c",
                }
            );
            return db.SaveChangesAsync();
        });
        Dictionary<string, (int, int)> expected = new()
        {
            ["submission"] = (1, 0),
            ["trial_run"] = (0, 1),
            ["draft"] = (0, 2),
        };

        using var api = await site.ApiAsync(admin.User);
        var (overview, metrics) = (await admin.GetAsync("/admin"), await api.GetStringAsync("/metrics"));
        foreach (var kind in JobKinds.All)
        {
            var (running, waiting) = expected.GetValueOrDefault(kind.Name);
            Assert.Equal($"{kind.Label} {running} {waiting}", overview.TextOf($"#jobs-{kind.Name}"));
            Assert.Contains($"judge_jobs_running{{kind=\"{kind.Name}\"}} {running}\n", metrics);
            Assert.Contains($"judge_jobs_waiting{{kind=\"{kind.Name}\"}} {waiting}\n", metrics);
        }
    }

    private static async Task<Reply> UntilAsync(Visitor admin, string url, string text)
    {
        Reply? page = null;
        await Wait.UntilAsync(async () => (page = await admin.GetAsync(url)).TextOf("body").Contains(text));
        return page!;
    }
}
