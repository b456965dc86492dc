using Judge.App.Assignments;
using Judge.App.Classes;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Assignments;

/// <summary>It has its own site, because another test's unfinished judging would make every read a full one.</summary>
public sealed class MarkCacheTests(ContestSiteWithoutWorkers own) : IClassFixture<ContestSiteWithoutWorkers>
{
    private readonly Random random = new(18);
    private readonly List<User> pupils = [];
    private readonly List<Problem> problems = [];
    private readonly List<Submission> submissions = [];
    private User teacher = null!;
    private SchoolClass given = null!;

    private RunningSite Site => own.Site;

    private DateTimeOffset Now => own.Clock.GetUtcNow();

    [Fact]
    public async Task Cached_marks_equal_marks_from_scratch_after_any_changes()
    {
        for (var count = 0; count < 4; count++)
        {
            pupils.Add(await Site.AddPupilAsync($"Pupil {count}"));
            problems.Add(await Site.AddProblemAsync());
        }

        teacher = await Site.AddTeacherAsync();
        given = await Site.AddClassAsync(teacher, pupils[0], pupils[1]);

        // Two web processes have a cache each, and one of them is read seldom.
        using MemoryCache busy = new(new MemoryCacheOptions()),
            quiet = new(new MemoryCacheOptions());
        HashSet<string> seen = [];
        for (var step = 0; step < 250; step++)
        {
            await ChangeAsync();
            using var empty = new MemoryCache(new MemoryCacheOptions());
            var expected = await DescribeAsync(empty);
            Assert.Equal((step, expected), (step, await DescribeAsync(busy)));
            if (random.Next(8) == 0)
            {
                Assert.Equal((step, expected), (step, await DescribeAsync(quiet)));
            }

            seen.Add(expected);
        }

        Assert.InRange(seen.Count, 100, 250);
    }

    private T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private Func<TestResult, TestResult?> AnyResult() =>
        Seeding.Failing(
            Any<string[]>([
                [],
                ["small"],
                ["large"],
                ["small", "large"],
            ])
        );

    private AssignmentPlan AnyPlan() =>
        new(
            "Sums",
            "UTC",
            [
                .. problems
                    .OrderBy(_ => random.Next())
                    .Take(random.Next(1, 4))
                    .Select(one => new PlannedProblem(one.Slug, random.Next(1, 20))),
            ]
        )
        {
            LateKind = (LateKind)random.Next(4),
            LatePercent = random.Next(1, 50),
        };

    private PlannedClass[] AnyTimes() =>
        [new(given.Slug, Now.DateTime.AddHours(random.Next(-20, 4)), Now.DateTime.AddHours(random.Next(4, 30)))];

    private async Task ChangeAsync()
    {
        await using var scope = Site.App.Services.CreateAsyncScope();
        var (services, db) = (scope.ServiceProvider, scope.ServiceProvider.GetRequiredService<JudgeDb>());
        var visibility = new Visibility(db, Viewer.Read(db, teacher.Id));
        var editor = ActivatorUtilities.CreateInstance<HomeworkEditor>(
            services,
            visibility,
            new HomeworkChoices(db, visibility, new ClassReader(db, visibility))
        );
        var marks = ActivatorUtilities.CreateInstance<MarkEditor>(services, visibility);
        var enrolments = services.GetRequiredService<Enrolments>();
        var homework = await db.Homework.OrderBy(row => row.Id).Select(row => row.Id).ToListAsync();
        var waiting = await db
            .Judgings.Where(row => row.Status != JobStatus.Done)
            .OrderBy(row => row.Id)
            .Select(row => row.Id)
            .ToListAsync();
        var pupil = Any(pupils);
        try
        {
            await (
                random.Next(22) switch
                {
                    _ when homework.Count == 0 => editor.AddAsync(AnyPlan(), AnyTimes()),
                    0 => editor.AddAsync(AnyPlan(), AnyTimes()),
                    1 => editor.UpdateAsync(Any(homework), AnyPlan(), []),
                    2 => editor.UpdateAsync(Any(homework), null, AnyTimes()),
                    3 when homework.Count > 2 => editor.RemoveAsync(Any(homework)),
                    4 => marks.ExtendAsync(
                        Any(homework),
                        pupil.Id,
                        random.Next(3) == 0 ? null : Now.DateTime.AddHours(9)
                    ),
                    5 or 6 => marks.OverrideAsync(
                        Any(homework),
                        pupil.Id,
                        Any(problems).Id,
                        random.Next(3) == 0 ? null : 1,
                        "Why"
                    ),
                    7 or 8 => enrolments.AddAsync(given.Id, [pupil.Id]),
                    9 => enrolments.RemoveAsync(given.Id, pupil.Id),
                    10 or 11 => Task.Run(() => own.Clock.Advance(TimeSpan.FromHours(7))),
                    12 or 13 when submissions.Count > 0 => Site.RejudgeAsync(Any(submissions), AnyResult()),
                    14 or 15 when waiting.Count > 0 => FinishAsync(db, Any(waiting)),
                    _ => SubmitAsync(pupil),
                }
            );
        }
        catch (BadInputException)
        {
            // The pupil is not in the class, or the problem not in the homework. A refusal must change nothing either.
        }
    }

    private static Task<int> FinishAsync(JudgeDb db, long judgingId) =>
        db
            .Judgings.Where(row => row.Id == judgingId)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Status, JobStatus.Done));

    private async Task SubmitAsync(User pupil)
    {
        var status = random.Next(4) == 0 ? JobStatus.Queued : JobStatus.Done;
        submissions.Add(
            await Site.AddSubmissionAsync(pupil, Any(problems), AnyResult(), (_, judging) => judging.Status = status)
        );
    }

    private Task<string> DescribeAsync(IMemoryCache cache) =>
        Site.InScopeAsync(async services =>
        {
            var reader = ActivatorUtilities.CreateInstance<MarkReader>(
                services,
                Viewer.Jury,
                ActivatorUtilities.CreateInstance<MarkCache>(services, cache)
            );
            var book = (await reader.GradebookAsync(given.Id, default))!;
            var cells =
                from row in book.Rows
                from set in book.Homework
                let mark = row.In(set)
                select (row.Pupil, set.Id, book.TotalOf(row), mark.Terms.Deadline, string.Join(' ', mark.Problems));
            return string.Join('\n', cells);
        });
}
