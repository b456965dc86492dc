using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class ExamInBrowserTests(ContestSite shared) : ContestTest(shared)
{
    private const string HalfDone = "// half done, and never submitted";

    private const string Original = """
        #include <stdio.h>
        #include <string.h>

        /* Adds two numbers digit by digit, as on paper. */
        static int digit_at(const char *text, int place) {
            int length = strlen(text);
            return place < length ? text[length - 1 - place] - '0' : 0;
        }

        int main(void) {
            char left[47], right[47], total[48];
            scanf("%46s %46s", left, right);
            int carry = 0, used = 0;
            for (int place = 0; place < 47; place++) {
                int column = digit_at(left, place) + digit_at(right, place) + carry;
                total[place] = '0' + column % 10;
                carry = column / 10;
                if (total[place] != '0') {
                    used = place;
                }
            }
            for (int place = used; place >= 0; place--) {
                putchar(total[place]);
            }
            putchar('\n');
        }
        """;

    private const string Copy = """
        #include <string.h>
        #include <stdio.h>
        static int get(const char *s, int k)
        {
          int n = strlen(s);
          return k < n ? s[n - 1 - k] - '0' : 0;
        }
        int main(void)
        {
          char x[47], y[47], z[48];
          scanf("%46s %46s", x, y);
          int c = 0, top = 0;
          int k = 0;
          while (k < 47)
          {
            int d = get(x, k) + get(y, k) + c; // my own idea
            z[k] = '0' + d % 10;
            c = d / 10;
            if (z[k] != '0') top = k;
            k += 1;
          }
          for (int j = top; j >= 0; j--) putchar(z[j]);
          putchar('\n');
        }
        """;

    [Fact]
    public async Task Exam_runs_with_a_second_sign_in_a_pause_and_a_planted_copy()
    {
        User[] pupils =
        [
            await Site.AddPupilAsync("Ana Petrović"),
            await Site.AddPupilAsync("Ben Ode"),
            await Site.AddPupilAsync("Cy Lund"),
            await Site.AddPupilAsync("Dee Marsh"),
        ];
        var (ana, teacher) = (pupils[0], await Site.AddTeacherAsync());
        var (problem, other) = (await Site.AddProblemAsync(), await Site.AddProblemAsync(isPublic: false));
        var old = await Site.AddSubmissionAsync(ana, problem);
        await AddContestAsync(
            "ioi",
            [problem, other],
            $"classes: [{(await Site.AddClassAsync(teacher, pupils)).Slug}]"
        );
        await Site.GiveAsync(teacher, Contest);
        var problemUrl = $"{Url}/problems/{problem.Slug}";

        await using var invigilator = await BrowserTab.OpenAsync(Site, teacher);
        await SwitchOnAsync(invigilator);

        // Before the start, Ana leaves a draft in practice, and a tab with an old solution.
        await using var first = await BrowserTab.OpenAsync(Site, ana);
        await first.Page.GotoAsync($"/problems/{problem.Slug}");
        await EditorTests.TypeAsync(first.Page, "// prepared at home");
        var forgotten = await first.OpenBesideAsync();
        await forgotten.Page.GotoAsync($"/submissions/{old.Id}");

        GoToMinute(0);
        await first.Page.GotoAsync("/");
        await first.CheckAsync();
        await first.Button("Take the exam in this browser").DblClickAsync();
        await first.ArriveAsync(Url);
        await first.CheckAsync();
        await forgotten.ArriveAsync(Url);
        await forgotten.Page.CloseAsync();
        await first.Page.GotoAsync(problemUrl);
        await first.Expect(".cm-content").ToContainTextAsync("class Program");
        await first.Page.SelectOptionAsync("select", "c");
        await EditorTests.TypeAsync(first.Page, HalfDone);
        await first.Expect("[data-draft-state]").ToHaveTextAsync("Draft saved");
        await first.CheckAsync();

        await using var second = await BrowserTab.OpenAsync(Site);
        await second.Page.GotoAsync("/account/sign-in");
        await EditorTests.SignInAsync(second, ana);
        await second.Expect(".error-page").ToContainTextAsync("in another browser");
        await second.CheckAsync();
        await second.Page.GotoAsync($"/submissions/{old.Id}");
        await second.Expect(".error-page").ToContainTextAsync("in another browser");

        await invigilator.Page.GotoAsync($"{AdminUrl}/exam");
        await invigilator.Expect($"#pupil-{ana.Id}").ToContainTextAsync("Typed in problem A");
        await invigilator.Expect(".exam-log").ToContainTextAsync("Came in a second browser (2 times)");
        await invigilator.CheckAsync();

        // What is typed just before the pause is still there after it.
        GoToMinute(1);
        await EditorTests.TypeAsync(first.Page, HalfDone + " yet");
        await invigilator.Button("Pause everyone").ClickAsync();
        await first.Expect("#paused").ToBeVisibleAsync();
        await first.Expect("[role=timer]").ToHaveTextAsync("1:59:00");
        await first.CheckAsync();
        GoToMinute(31);
        await invigilator.Button("Resume the exam").ClickAsync();
        await first.Expect(".cm-content").ToHaveTextAsync(HalfDone + " yet");
        await first.Expect("[role=timer]").ToContainTextAsync("in 1:5");

        // Ana moves to the other computer, and her work follows.
        await Wait.UntilAsync(() =>
            Site.WithDbAsync(db =>
                db.ExamDrafts.AnyAsync(row => row.UserId == ana.Id && row.Source == HalfDone + " yet")
            )
        );
        await invigilator.Button("Release the browser of Ana Petrović").ClickAsync();
        await invigilator.Expect(".notice.success").ToContainTextAsync("can now go on");
        await second.Page.GotoAsync(Url);
        await second.Button("Take the exam in this browser").ClickAsync();
        await second.Page.ClickAsync(".contest-problems a");
        await second.Expect(".cm-content").ToHaveTextAsync(HalfDone + " yet");
        await second.Expect("select").ToHaveValueAsync("c");
        await first.Page.ReloadAsync();
        await first.Expect(".error-page").ToContainTextAsync("in another browser");

        await EditorTests.TypeAsync(second.Page, Original);
        await second.Button("Submit").ClickAsync();
        await second.Expect("#outcome").ToContainTextAsync("Accepted");
        await SubmitAsync(40, pupils[1], problemUrl, Copy);
        await SubmitAsync(41, pupils[2], problemUrl, Seeding.RightSum);
        await invigilator.Expect($"#pupil-{pupils[1].Id}").ToContainTextAsync("Submitted to");
        await invigilator.Expect("#attendance").ToContainTextAsync("of 4 present");
        await invigilator.CheckAsync();

        GoToMinute(150);
        await FindCopyAsync(invigilator);
        await PrintAsync(invigilator);
        second.AssertNoFaults();
    }

    private async Task SwitchOnAsync(BrowserTab jury)
    {
        await jury.Page.GotoAsync($"{AdminUrl}/settings");
        await jury.Expect("[name='Form.Window']").ToBeHiddenAsync();
        await jury.Page.GetByLabel("This is an exam").CheckAsync();
        await jury.Page.GetByLabel("One browser at a time").CheckAsync();
        await jury.Page.GetByLabel("Only from these addresses").FillAsync("127.0.0.0/8");
        await jury.CheckAsync();
        await jury.Page.GetByLabel("Only from these addresses").PressAsync("Enter");
        await jury.ArriveAsync(Url);
        await jury.Page.GetByRole(AriaRole.Link, new() { Name = "Invigilate" }).ClickAsync();
        await jury.Expect("#gaps li >> nth=0").ToBeVisibleAsync();
        await jury.CheckAsync();
    }

    private async Task SubmitAsync(double minute, User pupil, string problemUrl, string source)
    {
        GoToMinute(minute);
        using var browser = await Site.SignInAsync(pupil);
        await browser.PostAsync("/exam");
        var result = await browser.SubmitAsync(
            await browser.GetAsync(problemUrl),
            "#solution",
            ("language", "c"),
            ("source", source)
        );
        await Site.JudgedAsync(long.Parse(result.Path.Split('/')[^1]));
    }

    private static async Task FindCopyAsync(BrowserTab jury)
    {
        await jury.Page.GetByRole(AriaRole.Link, new() { Name = "Similarity" }).ClickAsync();
        await jury.Button("Compare the sources").ClickAsync();
        await jury.Expect(".alike-group li a").ToHaveTextAsync(["Ana Petrović and Ben Ode"]);
        await jury.CheckAsync();
        await jury.Page.ClickAsync(".alike-group li a");
        await jury.Expect("#evidence").ToContainTextAsync("9 minutes");
        await jury.Expect("#b-match-1").ToBeVisibleAsync();
        await jury.CheckAsync();
        await jury.Button("Mark as seen").ClickAsync();
        await jury.Expect(".pair-mark").ToContainTextAsync("Seen");
    }

    /// <summary>Paper is white and has no controls, also for a teacher who works in the dark theme.</summary>
    private async Task PrintAsync(BrowserTab jury)
    {
        foreach (var (sheet, pages) in new[] { ("problems", 2), ("results", 1) })
        {
            await jury.Page.GotoAsync($"{AdminUrl}/print/{sheet}");
            await jury.CheckAsync();
            await jury.Page.EmulateMediaAsync(new() { Media = Media.Print, ColorScheme = ColorScheme.Dark });
            await jury.Expect("h1").ToHaveCSSAsync("color", "rgb(0, 0, 0)");
            await jury.Expect(".masthead:visible, button:visible, .button:visible").ToHaveCountAsync(0);
            var pdf = System.Text.Encoding.Latin1.GetString(await jury.Page.PdfAsync(new() { Format = "A4" }));
            Assert.Contains($"/Count {pages}\n", pdf);
            await jury.Page.EmulateMediaAsync(new() { Media = Media.Screen });
        }

        await jury.Expect("tbody tr >> nth=0").ToContainTextAsync("Ana Petrović");
    }
}
