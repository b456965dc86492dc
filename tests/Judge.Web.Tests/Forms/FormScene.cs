using Judge.App.Authoring;
using Judge.App.Contests;
using Judge.App.Jobs;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Tests.Seeds;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Forms;

/// <summary>A site in which every form is on offer to someone.</summary>
internal sealed record FormScene(User Learner, User Bystander, User Teacher, Problem Problem, string JoinPage)
{
    /// <summary>Pupils who have yet to enter an exam, each with its page.</summary>
    public List<(User Pupil, string Page)> Exams { get; private init; } = [];

    public static async Task<FormScene> AddAsync(RunningSite site)
    {
        var (learner, bystander, rival) = (
            await site.AddUserAsync(),
            await site.AddUserAsync(),
            await site.AddUserAsync()
        );
        var problem = await site.AddHelpfulProblemAsync();
        await site.AddRejectedAsync(learner, problem, TryoutSteps.WrongOnTies);
        await site.AddProblemAsync(sum => sum with { OutputOnly = true });

        // The walk's edits leave the first problem unfit to be judged, and it applies one preview and cancels another.
        await site.AddHelpfulProblemAsync();
        await AddRevisedProblemAsync(site, learner, isPreviewed: false);
        await AddRevisedProblemAsync(site, learner, isPreviewed: true);

        await AddAuditedProblemAsync(site);
        var (now, set) = (DateTimeOffset.UtcNow, await site.AddProblemAsync());
        await AddContestAsync(site, "running", now.AddHours(-1), set, "");
        await AddContestAsync(site, "coming", now.AddDays(1), set, $"participants: [{rival.UserName}]");
        await HoldUpdateAsync(site, now);
        var old = await site.AddProblemAsync();
        var frozen = await AddContestAsync(
            site,
            "frozen",
            now.AddDays(-1),
            old,
            $"freeze: '1:00'\nparticipants: [{rival.UserName}, {bystander.UserName}]"
        );
        foreach (
            var member in await site.WithDbAsync(db =>
                db.Members.Include(row => row.User)
                    .Where(row => db.Participants.Any(one => one.Id == row.ParticipantId && one.ContestId == frozen.Id))
                    .ToListAsync()
            )
        )
        {
            await site.AddSubmissionAsync(member.User, old, null, (submission, _) =>
                (submission.ContestId, submission.ParticipantId, submission.SubmittedAt) = (
                    frozen.Id,
                    member.ParticipantId,
                    frozen.End.AddMinutes(-5)
                )
            );
        }

        await AddScoredContestsAsync(site, learner, now);
        await HomeworkScene.AddAsync(site, learner);
        await ReviewScene.AddAsync(site, learner);
        return new FormScene(learner, bystander, await site.AddTeacherAsync(), problem, await ClassScene.AddAsync(site))
        {
            Exams =
            [
                await AddExamAsync(site, "together", set, "oneBrowser: true"),
                await AddExamAsync(site, "windows", set, "oneBrowser: true, window: '1:00'"),
            ],
        };
    }

    private static async Task<(User, string)> AddExamAsync(RunningSite site, string slug, Problem problem, string rules)
    {
        var pupil = await site.AddUserAsync();
        var more = $"participants: [{pupil.UserName}]\nexam: {{ {rules} }}";
        await AddContestAsync(site, slug, DateTimeOffset.UtcNow.AddHours(-1), problem, more);
        return (pupil, $"/contests/{slug}");
    }

    /// <summary>
    /// In one the learner has two submissions to choose from. The others have a final ranking that is yet to start, and
    /// one that is done but lacks a submission.
    /// </summary>
    private static async Task AddScoredContestsAsync(RunningSite site, User learner, DateTimeOffset now)
    {
        foreach (var (slug, hours) in new[] { ("choosing", 1), ("unranked", 9), ("ranked", 9) })
        {
            var problem = await site.AddSeededProblemAsync(scored =>
                scored with
                {
                    ContestTerms = new() { FinalTests = 2 },
                }
            );
            var contest = await AddContestAsync(
                site,
                slug,
                now.AddHours(-hours),
                problem,
                $"participants: [{learner.UserName}]"
            );
            var participant = await site.WithDbAsync(db =>
                db.Participants.SingleAsync(row => row.ContestId == contest.Id)
            );
            await SubmitAsync();
            await SubmitAsync();
            await site.WithDbAsync(async db =>
            {
                await db
                    .ContestProblems.Where(row => row.ContestId == contest.Id && slug == "unranked")
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.KeptRevisionId, problem.RevisionId));
                if (slug == "ranked")
                {
                    var revision = await db.Revisions.AsNoTracking().SingleAsync(row => row.ProblemId == problem.Id);
                    (revision.Id, revision.Number, revision.IsFinal) = (0, null, true);
                    db.Revisions.Add(revision);
                    await db.SaveChangesAsync();
                    var entry = await db.ContestProblems.SingleAsync(row => row.ContestId == contest.Id);
                    (entry.FinalRevisionId, entry.FinalVersion) = (revision.Id, 1);
                }

                return await db.SaveChangesAsync();
            });

            Task SubmitAsync() =>
                site.AddSubmissionAsync(
                    learner,
                    problem,
                    result => result with { CaseObjectives = [5] },
                    (submission, _) =>
                        (submission.ContestId, submission.ParticipantId, submission.SubmittedAt) = (
                            contest.Id,
                            participant.Id,
                            contest.Start
                        )
                );
        }
    }

    /// <summary>Its validator knows its groups, and its audit has found a test and has a question.</summary>
    private static async Task AddAuditedProblemAsync(RunningSite site)
    {
        var problem = await site.AddProblemAsync(sum =>
            sum with
            {
                BuiltIn = "coffee",
                Groups = [.. sum.Groups, sum.Groups[0] with { Name = "more", Points = 0 }],
            }
        );
        await site.InScopeAsync(async services =>
        {
            var definition = (await services.GetRequiredService<DraftEditor>().FindAsync(problem.Id))!.Definition;
            var test = definition.Tests[0];
            var asked = new Finding(FindingKinds.CheckerAcceptsWrong, Severity.Warning, "the checker", "Is it right?")
            {
                Output = "0\n",
                Question = new(test.Input, ContentHash.Of("0\n"u8.ToArray()), test.Answer, IsRight: false),
            };
            var report = new AuditReport { Findings = [asked], Fix = [new("8 9\n", ["more"], "")] };
            var job = new GeneralJob
            {
                Kind = JobKinds.Audit.Name,
                ProblemId = problem.Id,
                Status = JobStatus.Done,
                ReportJson = report.ToJson(),
            };
            await services.GetRequiredService<JobQueue>().AddAsync(job);
            return job;
        });
    }

    /// <summary>Gives a built-in problem an older time limit, and a contest that keeps it so.</summary>
    private static async Task HoldUpdateAsync(RunningSite site, DateTimeOffset now)
    {
        var problem = await site.InScopeAsync(async services =>
        {
            var row = await services.GetRequiredService<JudgeDb>().Problems.SingleAsync(one => one.Slug == "peykan");
            var shipped = services.GetRequiredService<ShippedProblems>().Find(row.Slug)!;
            await services
                .GetRequiredService<Publisher>()
                .PublishAsync(row, shipped with { Limits = new() { Time = TimeSpan.FromSeconds(9) } }, null, "");
            return row;
        });
        await AddContestAsync(site, "holding", now.AddHours(-1), problem, "");
    }

    /// <summary>It has an earlier revision to restore, a submission, and a draft that can be previewed.</summary>
    private static async Task AddRevisedProblemAsync(RunningSite site, User author, bool isPreviewed)
    {
        var problem = await site.AddProblemAsync();
        var edited = await site.InScopeAsync(async services =>
        {
            var editor = services.GetRequiredService<DraftEditor>();
            var draft = (await editor.FindAsync(problem.Id))!;
            var row = await services.GetRequiredService<JudgeDb>().Problems.SingleAsync(one => one.Id == problem.Id);
            await services
                .GetRequiredService<Publisher>()
                .PublishAsync(row, draft.Definition with { Origin = "A cup" }, null, "");
            draft = (await editor.FindAsync(problem.Id))!;
            return await editor.EditAsync(new EditOrigin(problem.Id, draft.Version, author.Id), old =>
                old with
                {
                    Limits = new Limits { Time = TimeSpan.FromSeconds(5) },
                }
            );
        });
        await site.AddSubmissionAsync(author, problem);
        if (isPreviewed)
        {
            await using var scope = site.App.Services.CreateAsyncScope();
            await scope
                .ServiceProvider.GetRequiredService<Previews>()
                .StartAsync(new EditOrigin(problem.Id, edited.Version, author.Id));
        }
    }

    private static Task<Contest> AddContestAsync(
        RunningSite site,
        string slug,
        DateTimeOffset start,
        Problem problem,
        string more
    )
    {
        var yaml =
            $"slug: {slug}\ntitle: {slug}\nrules: icpc\nstart: {start:s}Z\nduration: '5:00'\nproblems: [{problem.Slug}]\n{more}";
        return site.InScopeAsync(services =>
            services.GetRequiredService<ContestFile>().AddAsync(YamlValue.Parse(yaml, "cup.yaml"))
        );
    }
}
