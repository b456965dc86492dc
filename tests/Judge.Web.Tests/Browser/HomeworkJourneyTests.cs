using Judge.Data.Entities;
using Judge.Web.Tests.Assignments;
using Judge.Web.Tests.Pages.Contests;

namespace Judge.Web.Tests.Browser;

/// <summary>It has a site of its own, because it moves the clock by days.</summary>
[Trait("Speed", "Slow")]
public sealed class HomeworkJourneyTests(ContestSite own) : IClassFixture<ContestSite>
{
    private const string Zone = "Europe/Belgrade";
    private const int PercentADay = 20;
    private static readonly decimal[] Points = [10, 7.5m];

    private readonly List<(User Pupil, int Problem, DateTimeOffset At, decimal Score)> sent = [];
    private Problem[] problems = [];

    private RunningSite Site => own.Site;

    /// <summary>The next Saturday before the clocks go forward that is at least a week away.</summary>
    private DateTime Saturday { get; } =
        Enumerable
            .Range(7, 380)
            .Select(days => own.Clock.GetUtcNow().Date.AddDays(days))
            .First(day => day.DayOfWeek == DayOfWeek.Saturday && day.AddDays(1) is { Month: 3, Day: >= 25 });

    [Fact]
    public async Task Two_classes_go_through_a_homework_to_a_gradebook_that_equals_a_calculation_from_scratch()
    {
        own.Clock.SetUtcNow(At(-2, 9));
        var (ana, ben, cy, dee) = (
            await Site.AddPupilAsync("Ana Antić"),
            await Site.AddPupilAsync("Ben Brown"),
            await Site.AddPupilAsync("Cy Chen"),
            await Site.AddPupilAsync("Dee Diaz")
        );
        var owner = await Site.AddTeacherAsync();
        var (first, second) = (await Site.AddClassAsync(owner, ana, ben, cy), await Site.AddClassAsync(owner, cy, dee));
        problems = [await Site.AddProblemAsync(isPublic: false), await Site.AddProblemAsync()];
        await Site.GiveAsync(owner, problems[0]);
        await using var teacher = await BrowserTab.OpenAsync(Site, owner, options => options.TimezoneId = Zone);
        await using var pupil = await BrowserTab.OpenAsync(Site, ana, options => options.TimezoneId = "Asia/Tokyo");

        await SetHomeworkAsync(teacher, first, second);
        var grid = teacher.Page.Url;
        await teacher.Page.GotoAsync("/home");
        await teacher.Expect("#taught li > span").ToHaveTextAsync(["0 of 3 finished", "0 of 2 finished"]);
        await teacher.CheckAsync();
        await teacher.Page.GotoAsync(grid);
        await ExpectAsync(teacher, ana, "0", "– Not started", "– Not started");

        await SolveInBrowserAsync(pupil, ana);
        await ExpectAsync(teacher, ana, "10", "10 Done", "– Not started");
        for (var hour = 10; hour < 14; hour++)
        {
            await SubmitAsync(ben, 0, At(-1, hour), "large");
        }

        await SubmitAsync(ana, 1, At(0, 18), "small");
        await ExpectAsync(teacher, ben, "4", "4 Stuck", "– Not started");

        // The night has an hour less, so Cy is in his second late day after 23 and a half hours.
        await SubmitAsync(ben, 1, At(1, 17));
        await SubmitAsync(cy, 0, At(1, 18.5));
        await SubmitAsync(dee, 1, At(2, 12.5));
        await ExpectAsync(teacher, cy, "6", "6 Late", "– Not started");
        await ExpectAsync(teacher, ben, "10", "4 Stuck", "6 Late");
        await teacher.CheckAsync();

        await using var beside = await teacher.OpenBesideAsync();
        await ExtendAndOverrideAsync(beside, ben);
        await ExpectAsync(teacher, ben, "14.25", "6.75* Stuck", "7.5 Done");

        await teacher.Page.ClickAsync(".tabs a:text('Settings')");
        await teacher.ArriveAsync("/settings");
        await teacher.CheckAsync();
        await teacher.Button("Save").ClickAsync();
        await teacher.Expect(".notice.success").ToContainTextAsync("Saved");
        await teacher.Page.GotoAsync($"/admin/classes/{first.Slug}");
        await teacher.CheckAsync();
        await pupil.Page.ReloadAsync();
        await pupil.Expect("#mark").ToHaveTextAsync("14.5 / 17.5");
        await pupil.CheckAsync();

        await AssertGradebookAsync(teacher, owner, second, (cy, Mark(cy, 2, 12)), (dee, Mark(dee, 2, 12)));
        await AssertGradebookAsync(
            teacher,
            owner,
            first,
            (ana, Mark(ana, 0, 18)),
            (ben, Mark(ben, 1, 20, 6.75m)),
            (cy, Mark(cy, 0, 18))
        );
        await teacher.CheckAsync();
    }

    private static Task ExpectAsync(BrowserTab tab, User pupil, params string[] cells) =>
        tab.Expect($"#pupil-{pupil.Id} td").ToHaveTextAsync(cells);

    /// <summary>A time in Belgrade, which is an hour ahead of UTC until Sunday morning, and then two.</summary>
    private DateTimeOffset At(int day, double hour) =>
        new DateTimeOffset(
            Saturday.AddDays(day).AddHours(hour).Ticks,
            TimeSpan.FromHours(day > 0 ? 2 : 1)
        ).ToUniversalTime();

    private string Typed(int day, int hour) => $"{Saturday.AddDays(day):yyyy-MM-dd}T{hour:00}:00";

    /// <summary>A pupil's mark from what the test sent, with none of the judge's code.</summary>
    private decimal Mark(User pupil, int dueDay, int dueHour, decimal? overrideOfFirst = null)
    {
        decimal[] best = [0, 0];
        foreach (var (_, problem, at, score) in sent.Where(one => one.Pupil == pupil))
        {
            var daysLate = Enumerable.Range(0, 9).First(days => at <= At(dueDay + days, dueHour));
            best[problem] = Math.Max(
                best[problem],
                Points[problem] * score / 100 * (100 - (PercentADay * daysLate)) / 100
            );
        }

        return (overrideOfFirst ?? best[0]) + best[1];
    }

    private async Task SetHomeworkAsync(BrowserTab tab, SchoolClass first, SchoolClass second)
    {
        var page = tab.Page;
        await page.GotoAsync($"/admin/classes/{first.Slug}");
        await page.ClickAsync("a:text('New homework')");
        await tab.ArriveAsync("/homework/new");
        await tab.Expect("[name='Form.Zone']").ToHaveValueAsync(Zone);
        await tab.Expect("[name='Form.Classes[first].Opens']").ToHaveValueAsync(Typed(-2, 9));
        await page.FillAsync("[name='Form.Title']", "Sums of two");
        await page.FillAsync("[name='Form.Description']", "Mind the **large** numbers.");
        foreach (var (index, problem) in problems.Index())
        {
            await page.SelectOptionAsync($"[name='Form.Problems[{index}].Slug']", problem.Slug);
            await page.FillAsync($"[name='Form.Problems[{index}].Points']", $"{Points[index]}");
        }

        await page.FillAsync("[name='Form.Classes[first].Due']", Typed(0, 18));
        await page.ClickAsync("#further-classes summary");
        await page.SelectOptionAsync("[name='Form.Classes[further1].Slug']", second.Slug);
        await page.FillAsync("[name='Form.Classes[further1].Due']", Typed(2, 12));
        await page.SelectOptionAsync("[name='Form.Late']", "PerDay");
        await page.FillAsync("[name='Form.LatePercent']", $"{PercentADay}");
        await tab.CheckAsync();
        await tab.Button("Set the homework").ClickAsync();
        await tab.ArriveAsync(@"/admin/homework/\d+");
    }

    /// <summary>It leaves the tab on the homework's page.</summary>
    private async Task SolveInBrowserAsync(BrowserTab tab, User pupil)
    {
        await tab.Page.GotoAsync("/home");
        await tab.Expect("#due time").ToContainTextAsync("02:00");
        await tab.CheckAsync();
        await tab.Page.ClickAsync("#due a");
        await tab.ArriveAsync(@"/homework/\d+");
        var homework = tab.Page.Url;
        await tab.Expect(".prose strong").ToHaveTextAsync("large");
        await tab.Page.ClickAsync($"#problem-{problems[0].Id} h2 a");
        await tab.Expect("#homework").ToContainTextAsync("Sums of two");
        await tab.Page.SelectOptionAsync("select[name=language]", "c");
        await tab.Page.FillAsync(".cm-content", Seeding.RightSum);
        await tab.Button("Submit").ClickAsync();
        await tab.Expect("#outcome .verdict").ToHaveTextAsync("Accepted");
        sent.Add((pupil, 0, own.Clock.GetUtcNow(), 100));
        await tab.Page.GotoAsync(homework);
    }

    /// <param name="failed">The test "small" is worth 40 of 100, and "large" 60.</param>
    private async Task SubmitAsync(User pupil, int problem, DateTimeOffset at, string failed = "")
    {
        own.Clock.SetUtcNow(at);
        await Site.AddSubmissionAsync(pupil, problems[problem], Seeding.Failing(failed));
        sent.Add(
            (
                pupil,
                problem,
                at,
                failed switch
                {
                    "small" => 60,
                    "large" => 40,
                    _ => 100,
                }
            )
        );
    }

    private async Task ExtendAndOverrideAsync(BrowserTab tab, User pupil)
    {
        var (page, card) = (tab.Page, $"#problem-{problems[0].Id}");
        await page.ClickAsync($"#pupil-{pupil.Id} .who a");
        await page.ClickAsync("summary:text('Give an extension')");
        await page.FillAsync("[name=due]", Typed(1, 20));
        await tab.Button("Extend").ClickAsync();
        await tab.Expect("#deadline").ToContainTextAsync("20:00");
        await page.ClickAsync($"{card} summary");
        await page.FillAsync($"{card} [name=points]", "6.75");
        await page.FillAsync($"{card} [name=reason]", "Right but for the overflow");
        await page.ClickAsync($"{card} button:text-is('Override')");
        await tab.Expect(".mark-history").ToContainTextAsync("Right but for the overflow");
        await page.ClickAsync($"{card} summary");
        await tab.CheckAsync();
    }

    private async Task AssertGradebookAsync(
        BrowserTab tab,
        User owner,
        SchoolClass given,
        params (User Pupil, decimal Mark)[] rows
    )
    {
        var url = $"/admin/classes/{given.Slug}/gradebook";
        object[][] expected =
        [
            .. rows.Select(row =>
                new object[] { row.Pupil.FullName, row.Pupil.UserName!, (double)row.Mark, (double)row.Mark }
            ),
        ];
        await tab.Page.GotoAsync(url);
        await tab.Expect("tbody .who").ToHaveTextAsync(rows.Select(row => row.Pupil.FullName));
        await tab.Expect("tbody .total").ToHaveTextAsync(rows.Select(row => $"{(double)row.Mark}"));

        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("CSV").ClickAsync());
        Assert.Equal(
            expected.Select(row => string.Join(',', row)),
            (await File.ReadAllLinesAsync(await download.PathAsync())).Skip(1)
        );
        using var visitor = await Site.SignInAsync(owner);
        Assert.Equal(expected, (await visitor.WorkbookAsync($"{url}?handler=Xlsx")).Skip(1));
        using var api = await Site.ApiAsync(owner);
        var json = (await api.JsonAsync($"classes/{given.Slug}/gradebook"))["rows"]!.AsArray();
        Assert.Equal(
            expected,
            json.Select(row =>
                new object[]
                {
                    (string)row!["fullName"]!,
                    (string)row["user"]!,
                    (double)row["total"]!,
                    (double)row["assignments"]![0]!["mark"]!,
                }
            )
        );
    }
}
