using Judge.Web.Tests.Reviews;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public sealed class ReviewJourneyTests(SharedSite shared) : SiteTest(shared)
{
    /// <summary>For bridges. It forgets that a drink keeps working on the next bridge.</summary>
    private const string Forgetful = """"
        """Drinks as late as it can,
        on each bridge alone."""
        n, r = map(int, input().split())
        lengths = list(map(int, input().split()))
        limits = list(map(int, input().split()))

        now, moments = 0, []
        for length, limit in zip(lengths, limits):
            if length > limit:
                print(-1)
                break
            to_save = max(0, 2 * length - limit)
            now += 2 * length - to_save
            moments += range(now - to_save, now, r)[:100001]
        else:
            print(len(moments))
            print(*moments)

        """";

    [Fact]
    public async Task Teacher_goes_from_a_shared_mistake_to_a_comment_on_a_line_and_reads_the_answer()
    {
        var bridges = await Site.WithDbAsync(db => db.Problems.AsNoTracking().SingleAsync(row => row.Slug == "bridges"));
        using var room = await Classroom.AddAsync(Site, bridges, "Ana Petrović", "Li Wei", "Omar Haddad");
        await using var teacher = await BrowserTab.OpenAsync(room.Teacher, options =>
            options.Permissions = ["clipboard-read", "clipboard-write"]
        );
        await teacher.Page.GotoAsync($"{room.Url}/mistakes");
        await teacher.Expect(".empty").ToContainTextAsync("No pupil's program fails");
        var id = await SubmitAsync(0);
        await SubmitAsync(1);

        await teacher.Expect(".evidence").ToContainTextAsync("Both programs fail this");
        await teacher.Expect("#searching").ToHaveCountAsync(0);
        await teacher.Expect(".mistake .picture svg").ToBeVisibleAsync();
        await teacher.CheckAsync();
        await teacher.Page.ClickAsync("text=Show on a projector");
        await teacher.Expect(".projector .picture svg").ToBeVisibleAsync();
        await teacher.Expect("body").Not.ToContainTextAsync("Petrović");
        await teacher.CheckAsync();
        await teacher.Page.GoBackAsync();
        await teacher.Page.ClickAsync("text=Comment to the group");
        await teacher.Page.GetByLabel("Comment").FillAsync("Try the input from the lesson by hand.");
        await teacher.CheckAsync();
        await teacher.Button("Send").ClickAsync();

        await teacher.Page.ClickAsync(".members >> text=Ana Petrović");
        await CommentAsync(1, "And the next bridge?");
        await CommentAsync(12, "A drink from the last bridge may still work here.");
        await teacher.Expect("#L2 .tok-string").ToContainTextAsync("on each bridge alone.");
        await teacher.Expect("#L15 .tok-keyword").ToHaveTextAsync("else");
        await teacher.Page.ClickAsync("#L14");
        await teacher.CheckAsync();
        await teacher.Button("Copy").ClickAsync();
        await teacher.Expect("[data-copy]").ToHaveTextAsync("Copied");
        Assert.Equal(Forgetful, await teacher.Page.EvaluateAsync<string>("navigator.clipboard.readText()"));

        await using var pupil = await BrowserTab.OpenAsync(Site, room.Pupils[0]);
        await pupil.Page.GotoAsync($"/submissions/{id}#thread-12");
        await pupil.Expect(".thread .badge").ToHaveCountAsync(3);
        await pupil.CheckAsync();
        await pupil.Page.GetByLabel("Your answer on line 12").FillAsync("So I must keep what is left of it.");
        await pupil.Page.ClickAsync("#thread-12 >> text=Answer");
        await pupil.Expect("#thread-12 .comment").ToHaveCountAsync(2);

        await teacher.Page.GotoAsync($"{room.Url}/mistakes");
        await teacher.Page.ClickAsync(".members >> text=Ana Petrović");
        await teacher.Expect("#thread-12 .comment:has(.badge)").ToContainTextAsync("keep what is left");
        teacher.AssertNoFaults();

        async Task<long> SubmitAsync(int author) =>
            (
                await Site.AddSubmissionAsync(
                    room.Pupils[author],
                    bridges,
                    test => test.Test == "03" ? test with { Verdict = Core.Verdict.WA } : test,
                    (row, _) => (row.Language, row.Source.Text) = ("python", Forgetful)
                )
            ).Id;

        async Task CommentAsync(int line, string text)
        {
            await teacher.Expect(".annotated[data-ready]").ToBeVisibleAsync();
            await teacher.Page.ClickAsync($"#L{line}");
            await teacher.Expect($"#L{line} + form textarea").ToBeFocusedAsync();
            await teacher.Page.Keyboard.InsertTextAsync(text);
            await teacher.Button("Send the comment").ClickAsync();
            await teacher.Expect($"#thread-{line}").ToContainTextAsync(text);
        }
    }
}
