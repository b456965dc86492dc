using System.Text;
using Judge.Tests;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Docs;

/// <summary>
/// Walks docs/guides/teacher.md, on a site of its own so that the pictures show nothing of other tests.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class TeacherGuideTests
{
    private const string Reference = "n = int(input())\nprint(1, n - 1)\n";
    private const string OtherRightAnswer = "n = int(input())\nprint(n // 2, n - n // 2)\n";
    private const string OnlySmall = "n = int(input())\nprint(1, (n - 1) % 1000)\n";

    private static readonly Upload Tests = Editing.Zip(
        "two-parts.zip",
        Editing.File("sample.in", "5\n"),
        Editing.File("subtask1/1.in", "2\n"),
        Editing.File("subtask1/2.in", "100\n"),
        Editing.File("subtask2/3.in", "1000000000\n")
    );

    [Fact]
    public async Task Teacher_adds_a_class_makes_a_problem_sets_it_as_homework_and_in_a_contest_and_exports_the_results()
    {
        await using var site = await RunningSite.StartAsync(workers: 1);
        await using var teacher = await BrowserTab.OpenAsync(site, await site.AddTeacherAsync("teacher"));
        await teacher.Page.GotoAsync("/");
        var passwords = await AddClassAsync(teacher);
        await UploadTestsAsync(teacher);
        await AddSolutionAndCheckerAsync(teacher);
        await SetGroupsAndPublishAsync(teacher);
        await SetHomeworkAsync(teacher);
        await using var first = await SignInAsync(site, "learner1", passwords[0]);
        await using var second = await SignInAsync(site, "learner2", passwords[1]);
        await HandInAsync("Homework 1");
        await FollowTheClassAsync(teacher);

        await RunContestAsync(teacher);
        await HandInAsync("Test 1");
        await teacher.OpenTabAsync("Standings");
        await teacher.Expect("#board tbody .total").ToHaveTextAsync(["100", "40", "0"]);
        await teacher.SavePictureAsync("teacher-standings", height: 490);
        var download = await teacher.Page.RunAndWaitForDownloadAsync(() => teacher.FollowAsync("Export CSV"));
        var rows = await File.ReadAllLinesAsync(await download.PathAsync());
        Assert.Equal(["learner1", "learner2", "learner3"], rows.Skip(1).Select(row => row.Split(',')[1]));
        teacher.AssertNoFaults();

        async Task HandInAsync(string work)
        {
            await first.FollowAsync("Home", work, "Two Parts");
            await first.SubmitPythonAsync(OtherRightAnswer, "100 / 100");
            await second.FollowAsync("Home", work, "Two Parts");
            await second.SubmitPythonAsync(OnlySmall, "40 / 100");
        }
    }

    private static async Task<IReadOnlyList<string>> AddClassAsync(BrowserTab teacher)
    {
        await teacher.FollowAsync("Teaching");
        await teacher.Field("Title").First.FillAsync("Year 9");
        await teacher.Button("Create the class").ClickAsync();
        await teacher.FollowAsync("Add from a list");
        await teacher
            .Field("Or paste rows")
            .FillAsync("Name,User name\nLearner One,learner1\nLearner Two,learner2\nLearner Three,learner3");
        await teacher.Button("Continue").ClickAsync();
        await teacher.Expect("[name=userName]").ToHaveCountAsync(3);
        await teacher.SavePictureAsync("teacher-class", height: 710);
        await teacher.Button("Add the pupils").ClickAsync();
        await teacher.Expect(".slip .user-name").ToHaveTextAsync(["learner1", "learner2", "learner3"]);
        return await teacher.Page.Locator(".slip .password").AllTextContentsAsync();
    }

    private static async Task UploadTestsAsync(BrowserTab teacher)
    {
        await teacher.FollowAsync("Teaching");
        await teacher.OpenTabAsync("Problems");
        await teacher.FollowAsync("New problem");
        await teacher.Field("Choose files or an archive").SetInputFilesAsync(Payload(Tests.Name, Tests.Bytes));
        await teacher.Expect("#upload").ToContainTextAsync("4 tests came without an answer");
        await teacher.Field("Title").FillAsync("Two Parts");
        await teacher.SavePictureAsync("teacher-upload", height: 820);
        await teacher.Button("Create the problem").ClickAsync();

        await teacher.OpenTabAsync("Statement");
        await teacher.Page.FillAsync("[name=markdown]", "Given $n$, print two positive integers whose sum is $n$.");
        await SaveAsync(teacher, "Save", "statement");
    }

    private static async Task AddSolutionAndCheckerAsync(BrowserTab teacher)
    {
        await teacher.OpenTabAsync("Solutions");
        await teacher
            .Field("Choose a file")
            .SetInputFilesAsync(Payload("solution.py", Encoding.UTF8.GetBytes(Reference)));
        await SaveAsync(teacher, "Add the solution", "solution.py");

        await teacher.OpenTabAsync("Judging");
        await teacher.Page.Locator("summary", new() { HasText = "Checker" }).ClickAsync();
        await teacher.Page.SetInputFilesAsync(
            "[name=checker-source]",
            Payload("checker.py", Encoding.UTF8.GetBytes(CheckerInGuide()))
        );
        await teacher.Field("Protocol").SelectOptionAsync("ICPC: input answer feedback/ < output");
        await SaveAsync(teacher, "Save the checker", "checker");
    }

    private static async Task SetGroupsAndPublishAsync(BrowserTab teacher)
    {
        await teacher.OpenTabAsync("Groups");
        await GroupField(1, "Points").FillAsync("40");
        await GroupField(1, "Extra constraints").FillAsync(@"$n \le 100$");
        await GroupField(2, "Points").FillAsync("60");
        await GroupField(2, "Needs groups").FillAsync("1");
        await SaveAsync(teacher, "Save", "60");
        await teacher.Expect("#next-step").ToContainTextAsync("Review and publish");
        await teacher.SavePictureAsync("teacher-groups", height: 950);

        await teacher.OpenTabAsync("Solutions");
        await teacher.Button("Judge them all").ClickAsync();
        await teacher.Expect(".solution-list .badge.good").ToHaveTextAsync("AC 100, as expected");
        await teacher.OpenTabAsync("Publish");
        await SaveAsync(teacher, "Publish, but keep it hidden", "Published");

        ILocator GroupField(int group, string label) =>
            teacher.Page.Locator($"section[aria-label='Group {group}']").GetByLabel(label, new() { Exact = true });
    }

    private static async Task SetHomeworkAsync(BrowserTab teacher)
    {
        await teacher.FollowAsync("Teaching", "Year 9", "New homework");
        await teacher.Field("Title").FillAsync("Homework 1");
        await teacher.Page.GetByLabel("Problem A", new() { Exact = true }).SelectOptionAsync("two-parts");
        await teacher.Field("Opening for Year 9").FillAsync($"{DateTime.UtcNow.AddHours(-1):yyyy-MM-dd'T'HH:mm}");
        await teacher.Field("Late work").SelectOptionAsync("Loses points daily");
        await teacher.Button("Set the homework").ClickAsync();
        await teacher.Expect(".work-grid tbody .total").ToHaveTextAsync(["0", "0", "0"]);
    }

    private static async Task FollowTheClassAsync(BrowserTab teacher)
    {
        // The rows are in the order of the names: One, Three, Two.
        await teacher.Expect(".work-grid tbody .total").ToHaveTextAsync(["10", "0", "4"]);
        await teacher.SavePictureAsync("teacher-grid", height: 750);
        await teacher.OpenTabAsync("Mistakes");
        await teacher.FollowAsync("Learner Two");
        await teacher.Expect("#source").ToContainTextAsync("% 1000");
        await teacher.FollowAsync("Teaching", "Year 9");
        await teacher.OpenTabAsync("Gradebook");
        var download = await teacher.Page.RunAndWaitForDownloadAsync(() => teacher.Button("CSV").ClickAsync());
        Assert.Contains("Learner Two", await File.ReadAllTextAsync(await download.PathAsync()));
    }

    private static async Task RunContestAsync(BrowserTab teacher)
    {
        await teacher.FillContestFormAsync("Test 1", "test-1", "1:30", "two-parts");
        await teacher.Field("Standings and submissions").SelectOptionAsync("participants");
        await teacher.Field("Anyone may join").UncheckAsync();
        await teacher.SavePictureAsync("teacher-contest", height: 1135);
        await teacher.Button("Create the contest").ClickAsync();
        await teacher.Expect("#publication li").ToHaveTextAsync("The participants can read two-parts.");
        await teacher.Button("Go on and publish").ClickAsync();
        await teacher.OpenTabAsync("Participants");
        await teacher.Button("Add the class").ClickAsync();
        await teacher.Expect(".roster tbody tr").ToHaveCountAsync(3);
        await teacher.CheckAsync();
    }

    private static async Task<BrowserTab> SignInAsync(RunningSite site, string name, string password)
    {
        var learner = await BrowserTab.OpenAsync(site);
        await learner.Page.GotoAsync("/");
        await learner.FollowAsync("Sign in");
        await learner.Field("User name").FillAsync(name);
        await learner.Field("Password").FillAsync(password);
        await learner.Button("Sign in").ClickAsync();
        await learner.ArriveAsync("/home");
        return learner;
    }

    private static async Task SaveAsync(BrowserTab teacher, string button, string confirmation)
    {
        await teacher.Button(button).ClickAsync();
        await teacher.Expect("main > .notice.success").ToContainTextAsync(confirmation);
    }

    /// <summary>Readers copy the checker from the guide, so the test takes it from there too.</summary>
    private static string CheckerInGuide() =>
        File.ReadAllText(Checkout.PathOf("docs/guides/teacher.md")).Split("```python\n")[1].Split("```")[0];

    private static FilePayload Payload(string name, byte[] bytes) =>
        new()
        {
            Name = name,
            MimeType = "application/octet-stream",
            Buffer = bytes,
        };
}
