using System.Net;
using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.App.Tryouts;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Tryouts;

[Trait("Speed", "Slow")]
public sealed class HelpInContestTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task Contest_takes_the_checker_and_the_search_away_by_every_page_and_so_does_a_virtual_one()
    {
        using var ana = await Site.LearnerAsync();
        var problem = await Site.AddHelpfulProblemAsync();
        var (practice, inContest) = ($"/problems/{problem.Slug}", $"{Url}/problems/{problem.Slug}");
        var id = await Site.AddRejectedAsync(ana.User, problem, TryoutSteps.WrongOnTies);
        await AddContestAsync("icpc", [problem]);
        var earlier = await ana.RunAsync(practice, TryoutSteps.WrongOnTies, "5 5");
        var find = (await ana.SettledAsync(await ana.StartSearchAsync(id)))
            .Find("#find .answer a")
            .GetAttribute("href")!;
        Assert.True(earlier.Has(".answer"));

        GoToMinute(1);
        await AssertNoHelpAsync(practice, inContest);
        var samples = await ana.RunAsync(inContest, TryoutSteps.WrongOnTies);
        Assert.Equal(
            ("AC", "3", Slug),
            (
                samples.TextOf("summary .verdict"),
                samples.TextOf(".answer .excerpt"),
                samples.Find("[name=contest]").GetAttribute("value")
            )
        );
        Assert.False(await Site.WithDbAsync(db => db.Participants.AnyAsync(row => row.ContestId == Contest.Id)));

        GoToMinute(121);
        Assert.True((await ana.GetAsync($"/submissions/{id}")).Has("#find .answer"));
        await Site.InScopeAsync(services =>
            services
                .GetRequiredService<Roster>()
                .StartVirtualAsync(
                    new Visibility(services.GetRequiredService<JudgeDb>(), Viewer.Of(ana.User)),
                    Contest.Id
                )
        );
        await AssertNoHelpAsync(inContest);

        async Task AssertNoHelpAsync(params string[] editors)
        {
            foreach (var editor in editors)
            {
                var run = await ana.RunAsync(editor, TryoutSteps.WrongOnTies, "5 5");
                Assert.Equal(
                    ("105", false),
                    (run.TextOf(".output .excerpt"), run.Has(".tryout .verdict, .answer, .reason"))
                );
            }

            Assert.False((await ana.GetAsync($"/submissions/{id}")).Has("#find"));
            Assert.Equal(HttpStatusCode.BadRequest, (await ana.StartSearchAsync(id)).Status);
            Assert.Equal(
                (HttpStatusCode.NotFound, HttpStatusCode.NotFound),
                (await ana.StatusOfAsync(earlier.Path), await ana.StatusOfAsync(find))
            );
        }
    }

    [Fact]
    public async Task The_one_worker_takes_a_submission_before_an_older_run_and_that_before_an_older_search()
    {
        using var ana = await Site.LearnerAsync();
        var problem = await Site.AddHelpfulProblemAsync();
        var rejected = await Site.AddRejectedAsync(ana.User, problem, TryoutSteps.WrongOnTies);

        // One transaction, so that the worker sees all three jobs at once.
        var (search, run, submission) = await Site.InScopeAsync(services =>
        {
            var (db, intake) = (services.GetRequiredService<JudgeDb>(), services.GetRequiredService<TryoutIntake>());
            var author = new Visibility(db, Viewer.Of(ana.User));
            return db.InTransactionAsync(async () =>
                (
                    await intake.SearchAsync(author, rejected),
                    await intake.RunAsync(author, problem.Slug, "c", Seeding.RightSum, input: null),
                    await services
                        .GetRequiredService<SubmissionIntake>()
                        .ReceiveAsync(author, problem.Slug, "c", Seeding.RightSum)
                )
            );
        });

        // The jobs are read from last to first. Once a job has begun, all those before it must have ended.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        for (var searched = JobStatus.Queued; searched != JobStatus.Done; await Task.Delay(20, patience.Token))
        {
            searched = await StatusAsync(search);
            var ran = await StatusAsync(run);
            var judged = await Site.WithDbAsync(db =>
                db.Judgings.Where(row => row.SubmissionId == submission.Id).Select(row => row.Status).SingleAsync()
            );
            Assert.True(
                (searched == JobStatus.Queued || ran == JobStatus.Done)
                    && (ran == JobStatus.Queued || judged == JobStatus.Done),
                $"{judged}, {ran}, {searched}"
            );
        }

        Task<JobStatus> StatusAsync(Tryout tryout) =>
            Site.WithDbAsync(db =>
                db.Tryouts.Where(row => row.Id == tryout.Id).Select(row => row.Status).SingleAsync()
            );
    }
}
