using System.Net;
using Judge.Core;
using Judge.Core.Marks;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Assignments;

public sealed class SettingHomeworkTests(ContestSiteWithoutWorkers shared) : HomeworkTest(shared)
{
    [Fact]
    public async Task Form_gives_each_class_its_own_times_in_the_chosen_zone()
    {
        var other = await Site.AddClassAsync(Teacher.User);
        var reply = await SetAsync(
            ("Form.Zone", "Europe/Belgrade"),
            ("Form.Problems[0].Points", "7.5"),
            ("Form.Late", "PerDay"),
            ("Form.LatePercent", "25"),
            ("Form.WithholdsHelp", "true"),
            ("Form.Classes[first].Opens", "2031-03-01T08:00"),
            ("Form.Classes[first].Due", "2031-03-08T18:00"),
            ("Form.Classes[further1].Slug", other.Slug),
            ("Form.Classes[further1].Opens", "2031-03-01T09:00"),
            ("Form.Classes[further1].Due", "2031-04-08T18:00")
        );

        var (first, second) = (Assert.Single(await StoredAsync(Class)), Assert.Single(await StoredAsync(other)));
        Assert.Equal(UrlOf(first), reply.Path);
        Assert.Equal(
            ("2031-03-01T07:00", "2031-03-08T17:00", "2031-04-08T16:00", first.AssignmentId),
            (Typed(first.OpensAt), Typed(first.DueAt), Typed(second.DueAt), second.AssignmentId)
        );
        Assert.True(
            first.Assignment
                is { LateKind: LateKind.PerDay, LatePercent: 25, WithholdsHelp: true, Problems: [{ Points: 7.5 }] }
        );
        Assert.Contains("Opens 2031-03-01 07:00", (await Teacher.GetAsync(ClassUrl)).TextOf($"#homework-{first.Id}"));
    }

    [Fact]
    public async Task Bad_form_is_refused_with_its_cause_and_stores_nothing()
    {
        var (hidden, foreign) = (
            await Site.AddProblemAsync(isPublic: false),
            await Site.AddClassAsync(await Site.AddTeacherAsync())
        );
        var archived = await Site.AddClassAsync(Teacher.User);
        await ArchiveAsync(archived);
        (string Field, string Value, string Words)[] cases =
        [
            ("Title", " ", "1 to 100 characters"),
            ("Title", new string('x', Bounds.HomeworkTitle + 1), "1 to 100 characters"),
            ("Description", new string('x', Bounds.HomeworkDescription + 1), "may have 20,000"),
            ("Zone", "Mars/Olympus", "no time zone"),
            ("Late", "7", "Choose what late work earns"),
            ("LatePercent", "101", "from 1 to 100"),
            ("Problems[0].Slug", "", "1 to 26 problems"),
            ("Problems[0].Slug", hidden.Slug, $"cannot give a class the problem '{hidden.Slug}'"),
            ("Problems[0].Slug", "missing", "cannot give a class the problem 'missing'"),
            ("Problems[1].Slug", Problem.Slug, "listed twice"),
            ("Problems[0].Points", "NaN", "at most 1,000"),
            ("Problems[0].Points", "1000.01", "at most 1,000"),
            ("Problems[0].Points", "1.005", "two decimals"),
            ("Problems[0].Points", "ten", "as a number"),
            ("Classes[first].Slug", "", "1 to 30 classes"),
            ("Classes[first].Slug", foreign.Slug, "You teach no class"),
            ("Classes[first].Slug", archived.Slug, "is archived"),
            ("Classes[first].Due", "2020-01-01T10:00", "must be after its opening"),
            ("Classes[first].Due", "9999-12-31T23:59", "1970 and 2999"),
            ("Classes[first].Due", "2031-03-30T02:30", "The clocks change"),
            ("Classes[first].Due", "soon", "a date and a time of day"),
        ];
        var before = await Site.WithDbAsync(db => db.Assignments.CountAsync());
        foreach (var (field, value, words) in cases)
        {
            var reply = await SetAsync(
                ($"Form.{field}", value),
                ("Form.Late", "Flat"),
                ("Form.Zone", "Europe/Belgrade"),
                ("Form.Description", "Typed")
            );
            AssertRefused(reply, words);
            Assert.Equal(field == "Description" ? value : "Typed", reply.TextOf("textarea"));
        }

        Assert.Equal(before, await Site.WithDbAsync(db => db.Assignments.CountAsync()));
    }

    [Fact]
    public async Task Class_has_a_limit_on_its_homework()
    {
        await Site.WithDbAsync(db =>
        {
            db.Homework.AddRange(
                Enumerable
                    .Range(1, Bounds.ClassHomework - 1)
                    .Select(_ => new Homework
                    {
                        ClassId = Class.Id,
                        Assignment = new() { Title = "Old" },
                    })
            );
            return db.SaveChangesAsync();
        });
        Assert.Equal(HttpStatusCode.OK, (await SetAsync()).Status);
        AssertRefused(await SetAsync(), "the most that a class may have");
    }

    [Fact]
    public async Task Saving_an_unchanged_form_moves_no_time()
    {
        // The deadline is the second 02:30 of its night, which no form could state.
        var (opens, due) = (DateTimeOffset.Parse("2031-03-01T08:00:17Z"), DateTimeOffset.Parse("2031-10-26T01:30Z"));
        var homework = await Site.AddHomeworkAsync(Class, [Problem], set =>
            (set.OpensAt, set.DueAt, set.Assignment.TimeZone) = (opens, due, "Europe/Belgrade")
        );
        var reply = await SaveAsync(Teacher, homework, ("Form.Title", "Renamed"));

        var stored = Assert.Single(await StoredAsync(Class));
        Assert.Equal(("Renamed", opens, due), (reply.TextOf("h1"), stored.OpensAt, stored.DueAt));
    }

    [Fact]
    public async Task Problems_can_be_reordered_replaced_and_reweighted_for_all_classes()
    {
        var (second, third) = (await Site.AddProblemAsync(), await Site.AddProblemAsync());
        var homework = await Site.AddHomeworkAsync(Class, [Problem, second]);
        var twin = await ShareAsync(homework, await Site.AddClassAsync(Teacher.User, Ana));
        await Site.AddSubmissionAsync(Ana, Problem);
        Assert.Equal("10", (await Teacher.GetAsync(UrlOf(twin))).TextOf($"#pupil-{Ana.Id} .total"));

        await SaveAsync(
            Teacher,
            homework,
            ("Form.Problems[0].Slug", third.Slug),
            ("Form.Problems[1].Slug", Problem.Slug),
            ("Form.Problems[1].Points", "3")
        );

        var grid = await Teacher.GetAsync(UrlOf(twin));
        Assert.Equal([third.Title, Problem.Title], grid.TextsOf("thead a"));
        Assert.Equal("3", grid.TextOf($"#pupil-{Ana.Id} .total"));
    }

    [Fact]
    public async Task Problem_that_is_no_longer_assignable_may_stay_but_goes_to_no_further_class()
    {
        var (hidden, other) = (await Site.AddProblemAsync(isPublic: false), await Site.AddClassAsync(Teacher.User));
        var homework = await Site.AddHomeworkAsync(Class, [hidden]);

        Assert.Equal("Kept", (await SaveAsync(Teacher, homework, ("Form.Title", "Kept"))).TextOf("h1"));
        AssertRefused(await SaveAsync(Teacher, homework, ("Form.Classes[further1].Slug", other.Slug)), hidden.Slug);
        var copy = await Teacher.GetAsync($"/admin/classes/{other.Slug}/homework/new?copy={homework.Id}");
        AssertRefused(await Teacher.SubmitAsync(copy, "#homework"), hidden.Slug);
        Assert.Empty(await StoredAsync(other));

        await Site.GiveAsync(Teacher.User, hidden);
        await SaveAsync(Teacher, homework, ("Form.Classes[further1].Slug", other.Slug));
        Assert.Single(await StoredAsync(other));
    }

    [Fact]
    public async Task Teacher_of_one_of_its_classes_changes_only_their_times_and_can_copy_it()
    {
        var homework = await Site.AddHomeworkAsync(Class, [Problem], set =>
            set.Assignment.Description = "Read **well**."
        );
        using var colleague = await Site.SignInAsync(await Site.AddTeacherAsync());
        var (theirs, next) = (await Site.AddClassAsync(colleague.User), await Site.AddClassAsync(colleague.User));
        var twin = await ShareAsync(homework, theirs);
        var page = await colleague.GetAsync($"{UrlOf(twin)}/settings");
        Assert.DoesNotMatch($@"{Class.Slug}\b", page.Body);
        Assert.False(page.Has("[name='Form.Title'], #further-classes"));

        var (key, later) = ($"Form.Classes[given{twin.Id}]", Typed(Now.AddDays(30)));
        await SaveAsync(colleague, twin, ($"{key}.Due", later));
        AssertRefused(
            await SaveAsync(colleague, twin, ("Form.Title", "Mine"), ("Form.Late", "Full")),
            "only the times"
        );
        AssertRefused(await SaveAsync(colleague, twin, ($"{key}.Slug", Class.Slug)), "only the times");
        AssertRefused(await SaveAsync(colleague, twin, ($"{key}.Slug", next.Slug)), "only the times");
        var kept = Assert.Single(await StoredAsync(Class));
        Assert.Equal((homework.Assignment.Title, homework.DueAt), (kept.Assignment.Title, kept.DueAt));
        Assert.Equal(later, Typed(Assert.Single(await StoredAsync(theirs)).DueAt));

        var link = page.Find($"#copy a[href*='/{next.Slug}/']").GetAttribute("href")!;
        await colleague.SubmitAsync(await colleague.GetAsync(link), "#homework");
        var copy = Assert.Single(await StoredAsync(next));
        Assert.NotEqual(homework.AssignmentId, copy.AssignmentId);
        Assert.Equal(
            ("Read **well**.", Problem.Id),
            (copy.Assignment.Description, copy.Assignment.Problems.Single().ProblemId)
        );
    }

    [Fact]
    public async Task Archived_class_keeps_its_terms_while_another_class_gets_new_times()
    {
        var homework = await Site.AddHomeworkAsync(Class, [Problem]);
        var old = await Site.AddClassAsync(Teacher.User, Ana);
        var twin = await ShareAsync(homework, old);
        await ArchiveAsync(old);

        AssertRefused(
            await SaveAsync(Teacher, homework, ("Form.Title", "New"), ("Form.Late", "Full")),
            "archived class"
        );
        Assert.Equal(
            UrlOf(homework),
            (await SaveAsync(Teacher, homework, ($"Form.Classes[given{homework.Id}].Due", Typed(Now.AddDays(9))))).Path
        );
        Assert.False((await Teacher.GetAsync($"{UrlOf(twin)}/settings")).Has("main form"));
        AssertRefused(await Teacher.PostAsync($"{UrlOf(twin)}/settings?handler=Remove"), "is archived");
        AssertRefused(
            await Teacher.PostAsync($"{UrlOf(twin)}/pupils/{Ana.Id}?handler=Extend", ("due", Typed(Now.AddDays(9)))),
            "is archived"
        );
    }

    [Fact]
    public async Task Removing_it_from_one_class_leaves_the_other_and_the_last_takes_the_assignment()
    {
        var homework = await Site.AddHomeworkAsync(Class, [Problem], set =>
            set.Extensions = [new() { UserId = Ana.Id }]
        );
        var twin = await ShareAsync(homework, await Site.AddClassAsync(Teacher.User));
        await Teacher.SubmitAsync(
            await Teacher.GetAsync($"{UrlOf(homework)}/pupils/{Ana.Id}"),
            $"#override-{Problem.Id}",
            ("reason", "Absent")
        );

        var list = await Teacher.SubmitAsync(await Teacher.GetAsync($"{UrlOf(homework)}/settings"), "#remove");
        Assert.Equal("This class has no homework yet.", list.TextOf(".empty"));
        await Teacher.SubmitAsync(await Teacher.GetAsync($"{UrlOf(twin)}/settings"), "#remove");
        Assert.False(await Site.WithDbAsync(db => db.Assignments.AnyAsync(row => row.Id == homework.AssignmentId)));
    }

    [Fact]
    public async Task Another_teacher_finds_nothing()
    {
        var homework = await Site.AddHomeworkAsync(Class, [Problem]);
        using var stranger = await Site.SignInAsync(await Site.AddTeacherAsync());
        var (own, url) = (await Site.AddClassAsync(stranger.User), UrlOf(homework));
        string[] pages =
        [
            ClassUrl,
            $"{ClassUrl}/gradebook",
            $"{ClassUrl}/gradebook?handler=Csv",
            $"{ClassUrl}/gradebook?handler=Xlsx",
            $"{ClassUrl}/homework/new",
            $"/admin/classes/{own.Slug}/homework/new?copy={homework.Id}",
            url,
            $"{url}?handler=Live",
            $"{url}/settings",
            $"{url}/pupils/{Ana.Id}",
            $"/homework/{homework.Id}",
        ];
        foreach (var page in pages)
        {
            Assert.Equal((page, HttpStatusCode.NotFound), (page, await stranger.StatusOfAsync(page)));
        }

        Assert.Equal(HttpStatusCode.NotFound, (await stranger.PostAsync($"{url}/settings?handler=Remove")).Status);
        Assert.Equal(HttpStatusCode.NotFound, await Teacher.StatusOfAsync($"{url}/pupils/{stranger.User.Id}"));
    }

    private static async Task<Reply> SaveAsync(Visitor who, Homework homework, params (string, object?)[] fields) =>
        await who.SubmitAsync(await who.GetAsync($"{UrlOf(homework)}/settings"), "#homework", fields);

    /// <param name="fields">Of two with one name, the first is sent.</param>
    private async Task<Reply> SetAsync(params (string Name, object? Value)[] fields) =>
        await Teacher.SubmitAsync(
            await Teacher.GetAsync($"{ClassUrl}/homework/new"),
            "#homework",
            [
                .. fields
                    .Append(("Form.Title", "Sums"))
                    .Append(("Form.Problems[0].Slug", Problem.Slug))
                    .DistinctBy(field => field.Item1),
            ]
        );

    private Task<Homework> ShareAsync(Homework homework, SchoolClass other) =>
        Site.AddRowAsync(
            new Homework
            {
                AssignmentId = homework.AssignmentId,
                ClassId = other.Id,
                OpensAt = homework.OpensAt,
                DueAt = homework.DueAt,
            }
        );

    private Task<List<Homework>> StoredAsync(SchoolClass given) =>
        Site.WithDbAsync(db =>
            db.Homework.Include(row => row.Assignment.Problems).Where(row => row.ClassId == given.Id).ToListAsync()
        );
}
