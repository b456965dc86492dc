using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using Judge.Data.Entities;
using Judge.Web.Tests.Reviews;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Similarity;

[Trait("Speed", "Slow")]
public sealed class SimilarityMarkTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Mark_names_its_teacher_is_shared_outlasts_a_new_run_and_can_be_removed()
    {
        using var room = await CopyingClassAsync();
        using var admin = await Site.AdminAsync();
        var (url, name) = ($"{room.Url}/similarity", room.Teacher.User.UserName);
        var pair = (await room.Teacher.CompareAsync(url)).PairUrl();

        await room.Teacher.MarkAsync(pair, "seen");
        Assert.StartsWith($"Seen by {name} on 20", (await admin.GetAsync(url)).TextOf(".alike-group .pair-mark"));

        await room.Teacher.MarkAsync(pair, "cleared");
        await Site.SendAsync(room.Pupils[1], room.Problem, Programs.Disguised(Programs.Graph));
        await Site.SendAsync(room.Pupils[0], room.Problem, Programs.Matrix);
        foreach (
            var report in new[]
            {
                await admin.CompareAsync(url),
                await admin.CompareAsync($"/admin/similarity/{room.Problem.Slug}"),
            }
        )
        {
            Assert.Empty(report.Pairs());
            Assert.Contains($"Cleared by {name}", report.TextOf(".cleared-pairs li"));
        }

        Assert.Matches(@"Marked submissions \d+ and \d+ as cleared\.", (await admin.GetAsync("/admin/audit")).Text);
        Assert.False((await admin.MarkAsync(pair, "none")).Has(".pair-mark"));
        Assert.Equal(["Ana and Ben"], (await room.Teacher.GetAsync(url)).Pairs());
    }

    [Fact]
    public async Task New_submission_less_alike_than_a_cleared_pair_shows_even_if_an_old_tab_made_the_mark()
    {
        using var room = await CopyingClassAsync();
        var url = $"{room.Url}/similarity";
        var oldTab = await room.Teacher.GetAsync((await room.Teacher.CompareAsync(url)).PairUrl());
        var changed = Programs.Graph.Replace(
            "return best;",
            "while (count % 7 != 3) count = (count ^ best) / 2;\nreturn best;"
        );
        var again = await Site.SendAsync(room.Pupils[1], room.Problem, changed);
        Assert.Equal(oldTab.Url.PathAndQuery, (await room.Teacher.CompareAsync(url)).PairUrl());

        await room.Teacher.SubmitAsync(oldTab, "[value=cleared]");

        var report = await room.Teacher.GetAsync(url);
        Assert.Equal(["Ana and Ben"], report.Pairs());
        Assert.EndsWith($"second={again.Id}", report.PairUrl());
        Assert.StartsWith("New Other work of these two was cleared", report.TextOf(".pair-mark"));

        await room.Teacher.MarkAsync(report.PairUrl(), "cleared");
        var cleared = await room.Teacher.GetAsync(url);
        Assert.Empty(cleared.Pairs());
        Assert.Equal(["Ana and Ben"], cleared.TextsOf(".cleared-pairs a"));
    }

    [Fact]
    public async Task Two_tabs_and_a_double_click_leave_one_mark_and_a_forged_form_none_for_the_future()
    {
        using var room = await CopyingClassAsync();
        var url = (await room.Teacher.CompareAsync($"{room.Url}/similarity")).PairUrl();
        var (one, other) = (await room.Teacher.GetAsync(url), await room.Teacher.GetAsync(url));

        var answers = await Task.WhenAll(
            room.Teacher.SubmitAsync(one, "[value=seen]"),
            room.Teacher.SubmitAsync(one, "[value=seen]"),
            room.Teacher.SubmitAsync(other, "[value=cleared]")
        );
        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.OK, answer.Status));
        Assert.Single(await MarksAsync(room));

        await room.Teacher.PostAsync(url, ("mark", "seen"), ("upTo", long.MaxValue));
        Assert.Equal(HttpStatusCode.NotFound, (await room.Teacher.PostAsync(url, ("mark", "guilty"))).Status);
        var later = await Site.SendAsync(room.Pupils[1], room.Problem, Programs.Graph);
        Assert.True(Assert.Single(await MarksAsync(room)).UpTo < later.Id);
    }

    [Fact]
    public async Task Pupils_export_has_no_mark_an_admins_names_nobody_else_and_erasing_removes_pairs_and_marks()
    {
        using var room = await CopyingClassAsync();
        using Visitor admin = await Site.AdminAsync(),
            ben = await Site.SignInAsync(room.Pupils[1]);
        var url = $"{room.Url}/similarity";
        var pair = (await room.Teacher.CompareAsync(url)).PairUrl();
        await room.Teacher.CompareAsync($"/admin/similarity/{room.Problem.Slug}");
        await room.Teacher.MarkAsync(pair, "seen");
        var mark = Assert.Single(await MarksAsync(room));

        Assert.Empty(await ExportedAsync(ben, "/account?handler=Data"));
        var exported = Assert
            .Single(await ExportedAsync(admin, $"/admin/users/{ben.User.Id}?handler=Data"))!
            .AsObject();
        Assert.Equal(["submission", "isCleared", "at"], exported.Select(field => field.Key));
        Assert.Equal(mark.SecondId, (long)exported["submission"]!);

        Assert.All(await ReportsAsync(), json => Assert.Contains($"\"second\":{mark.SecondId},", json));
        await EraseAsync(ben.User);
        Assert.Empty(await MarksAsync(room));
        Assert.Equal(2, (await ReportsAsync()).Count(json => json.Contains("\"pairs\":[]")));
        Assert.Equal(HttpStatusCode.NotFound, await room.Teacher.StatusOfAsync(pair));
        Assert.Empty((await room.Teacher.CompareAsync(url)).Pairs());

        await EraseAsync(room.Teacher.User);
        Assert.Contains($"\"homeworkId\":{room.Homework.Id},", Assert.Single(await ReportsAsync()));

        async Task EraseAsync(User user) =>
            await admin.SubmitAsync(await admin.GetAsync($"/admin/users/{user.Id}?erase=true"), "#erase");

        Task<List<string>> ReportsAsync() =>
            Site.WithDbAsync(db =>
                db.GeneralJobs.Where(job => job.TeacherId == room.Teacher.User.Id)
                    .Select(job => job.ReportJson)
                    .ToListAsync()
            );
    }

    private static async Task<JsonArray> ExportedAsync(Visitor visitor, string url)
    {
        using var answer = await visitor.Http.GetAsync(url);
        using var zip = new ZipArchive(await answer.Content.ReadAsStreamAsync());
        return JsonNode.Parse(zip.GetEntry("data.json")!.Open())!["similarityMarks"]!.AsArray();
    }

    private async Task<Classroom> CopyingClassAsync()
    {
        var room = await Classroom.AddAsync(Site, await Site.AddProblemAsync(), "Ana", "Ben", "Cleo");
        await Site.SendAsync(room.Pupils[0], room.Problem, Programs.Graph);
        await Site.SendAsync(room.Pupils[1], room.Problem, Programs.Disguised(Programs.Graph));
        await Site.SendAsync(room.Pupils[2], room.Problem, Programs.Parser);
        return room;
    }

    private Task<List<SimilarityMark>> MarksAsync(Classroom room) =>
        Site.WithDbAsync(db => db.SimilarityMarks.Where(row => row.First.ProblemId == room.Problem.Id).ToListAsync());
}
