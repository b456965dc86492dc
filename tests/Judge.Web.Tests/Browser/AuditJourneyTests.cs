using Judge.Packages.Folders;
using Judge.Web.Tests.Docs;
using Microsoft.Playwright;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class AuditJourneyTests(SharedSite shared) : SiteTest(shared)
{
    private const string Editor = "/admin/problems/ribbon";

    private static readonly Dictionary<string, string> Template = ProblemTemplate.Of("checker").Files().ToDictionary();

    [Fact]
    public async Task Teacher_breaks_the_checker_and_the_tests_of_a_template_and_repairs_both_from_the_audit()
    {
        await using var teacher = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true));
        var page = teacher.Page;
        await page.GotoAsync("/admin/problems/new");
        await teacher.CheckAsync();
        await page.GetByLabel("Title").FillAsync("Ribbon");
        await teacher.Button("Many right answers").ClickAsync();
        await teacher.Expect("#next-step").ToContainTextAsync("then publish");

        // The checker now crashes on a word, and lets a part of length 0 through. No test is just long enough.
        await SetCheckerAsync(
            teacher,
            Template["Checker.cs"]
                .Replace(
                    "output.ReadLong(\"the length of part\", 1, Limits.MaxLength, number)",
                    "long.Parse(output.Next())"
                )
        );
        await page.GotoAsync($"{Editor}/tests");
        await page.GetByLabel("Select test 01").CheckAsync();
        await page.GetByLabel("Select test 02").CheckAsync();
        await page.Locator(".selection select").First.SelectOptionAsync("delete");
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await page.Locator(".selection button").ClickAsync();
        await teacher.Expect("main > .notice.success").ToContainTextAsync("Deleted tests 01, 02");

        await AuditAsync(teacher, "errors");
        await teacher
            .Expect("[data-kind=checker-crashes] .finding >> nth=0")
            .ToContainTextAsync("System.FormatException");
        await teacher.Expect("[data-kind=weak-tests]").ToContainTextAsync("parts.Sum() >= length");
        await teacher.CheckAsync();
        await teacher.SavePictureAsync("teacher-audit", height: 1250);
        var question = page.Locator("[data-severity=question] .finding", new() { HasText = "changed to zero" });
        await question.GetByRole(AriaRole.Button, new() { Name = "It is wrong" }).DblClickAsync();
        await teacher
            .Expect("[data-kind=checker-accepts-wrong][data-severity=error]")
            .ToContainTextAsync("labelled wrong");

        await page.GotoAsync($"{Editor}/publish");
        await teacher.Expect("#audit-errors li").ToHaveCountAsync(3);
        await teacher.CheckAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Open the audit" }).ClickAsync();
        await page.Locator("#add-found").ClickAsync();
        await teacher.Expect("main > .notice.success").ToContainTextAsync("Added test audit-1");
        await teacher.Expect("#next-step").ToBeVisibleAsync();
        await SetCheckerAsync(teacher, Template["Checker.cs"]);
        await teacher.CheckAsync();

        await AuditAsync(teacher, "found no errors");
        await page.Locator("#checker-tests summary").ClickAsync();
        await teacher.CheckAsync();
        await page.GotoAsync($"{Editor}/publish");
        await teacher.Expect("#audit-errors, #not-audited").ToHaveCountAsync(0);
        await teacher.Button("Publish for learners").ClickAsync();
        await teacher.ArriveAsync("/problems/ribbon");

        await using var learner = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync());
        await learner.Page.GotoAsync("/problems/ribbon");
        await learner.Page.Locator(".cm-editor").WaitForAsync();
        await learner.Page.Locator("select[name=language]").SelectOptionAsync("c");
        await EditorTests.TypeAsync(learner.Page, "#include <stdio.h>\nint main(void) { puts(\"YES 5 2 5\"); }");
        await learner.Button("Submit").ClickAsync();
        await learner.Expect(".picture svg .fault").ToHaveCountAsync(2);
        await learner.CheckAsync();
    }

    private static async Task SetCheckerAsync(BrowserTab teacher, string source)
    {
        await teacher.Page.GotoAsync($"{Editor}/judging");
        await teacher.Page.GetByText("Edit Checker.cs").ClickAsync();
        await teacher.Page.GetByLabel("The checker's source").FillAsync(source);
        await teacher.Button("Save the checker").ClickAsync();
        await teacher.Expect("main > .notice.success").ToContainTextAsync("Changed the checker");
        await teacher.Expect("#next-step").ToBeVisibleAsync();
    }

    private static async Task AuditAsync(BrowserTab teacher, string summary)
    {
        await teacher.Page.GotoAsync($"{Editor}/audit");
        await teacher.Page.GetByLabel("The audit's time", new() { Exact = true }).SelectOptionAsync("60");
        await teacher.Page.Locator("#start-audit button").ClickAsync();
        await teacher.Expect("#audit-summary:not(.warning)").ToContainTextAsync(summary);
    }
}
