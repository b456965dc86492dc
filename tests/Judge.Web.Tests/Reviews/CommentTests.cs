using System.Net;
using Judge.App.Classes;
using Judge.App.Reviews;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Reviews;

public sealed class CommentTests(SharedSite shared) : SiteTest(shared)
{
    private const string Source = "\nint a;\nint <b>;\nint c;\n";

    [Fact]
    public async Task Pupil_is_told_of_a_comment_and_the_teacher_of_the_answer_until_each_opens_the_page()
    {
        using var room = await AddRoomAsync();
        var url = await SubmitAsync(room);
        using var ana = await Site.SignInAsync(room.Pupils[0]);
        var before = await ana.GetAsync(url);
        Assert.False(before.Has(".thread, #new-thread, .annotated, #full-name"));

        var page = await CommentAsync(room.Teacher, url, "3", "Why <i>b</i>?\r\nThink.");

        Assert.Equal(("#thread-3", "Ana Example"), (page.Url.Fragment, page.TextOf("#full-name")));
        Assert.Equal((1, 0), await UnreadAsync(room));
        var told = Assert.Single(await room.AsAsync(ana.User, (NewComments news) => news.ListAsync()));
        Assert.Equal(($"{url}#thread-3", room.Problem.Title), (told.Url, told.Problem));
        page = await ana.GetAsync(url);
        Assert.Equal("Why <i>b</i>?\nThink.", page.Find("#thread-3 .comment-text").TextContent);
        Assert.Equal("L3", page.Find("#thread-3").PreviousElementSibling!.QuerySelector(".line:last-child")!.Id);
        Assert.Equal(Source, page.Find("#source").TextContent);
        Assert.Equal(Source, string.Concat(page.Document.QuerySelectorAll(".line").Select(line => line.TextContent)));
        Assert.Equal((true, false), (page.Has(".thread .badge"), page.Has("#new-thread, .comment button")));
        Assert.Equal((0, 0), await UnreadAsync(room));

        page = await ana.SubmitAsync(page, "#answer-3", ("text", "I see."));

        Assert.Equal([room.Teacher.User.UserName!, ana.User.UserName!], page.TextsOf(".comment strong"));
        Assert.Equal((0, 1), await UnreadAsync(room));
        page = await ana.SubmitAsync(page, ".comment form");
        Assert.Single(page.TextsOf(".comment"));
        Assert.Equal((0, 0), await UnreadAsync(room));

        await ana.SubmitAsync(page, "#answer-3", ("text", "Now I do."));
        await Site.InScopeAsync(async services =>
        {
            await services.GetRequiredService<Enrolments>().RemoveAsync(room.Homework.ClassId, ana.User.Id);
            return true;
        });
        Assert.Equal((0, 0), await UnreadAsync(room));
        Assert.False((await room.Teacher.GetAsync(url)).Has(".thread, #full-name"));
    }

    [Fact]
    public async Task Only_a_supervisor_starts_a_thread_and_only_its_writer_deletes_a_comment()
    {
        using var room = await AddRoomAsync();
        var url = await SubmitAsync(room);
        var delete = (await CommentAsync(room.Teacher, url, "2", "Private words")).Find(".comment form").GetAttribute("action")!;
        using Visitor ana = await Site.SignInAsync(room.Pupils[0]),
            mate = await Site.SignInAsync(room.Pupils[1]),
            stranger = await Site.SignInAsync(await Site.AddTeacherAsync());

        Assert.Contains("no comment here", (await ana.PostAsync($"{url}?handler=Comment", ("line", "1"), ("text", "Hi"))).Text);
        Assert.Contains("Only its writer", (await ana.PostAsync(delete)).Text);
        foreach (var other in new[] { mate, stranger })
        {
            var refused = await other.PostAsync($"{url}?handler=Comment", ("line", "2"), ("text", "Hi"));
            Assert.Equal(HttpStatusCode.BadRequest, refused.Status);
            Assert.DoesNotMatch("Private words|Ana Example", refused.Body + (await other.GetAsync(url)).Body);
            await other.PostAsync(delete);
        }

        Assert.Equal(["Private words"], (await ana.GetAsync(url)).TextsOf(".comment-text"));
    }

    [Fact]
    public async Task Team_mate_reads_the_source_but_not_the_comment_of_the_jury()
    {
        using var room = await AddRoomAsync();
        var contest = await room.StartContestAsync();
        var team = await room.AddTeamAsync(contest, "Owls");
        await Site.GiveAsync(room.Teacher.User, contest);
        var submission = await Site.AddSubmissionAsync(room.Pupils[0], room.Problem, null, (row, _) =>
            (row.ContestId, row.ParticipantId) = (contest.Id, team.Id)
        );
        var url = $"/submissions/{submission.Id}";
        await CommentAsync(room.Teacher, url, "1", "Private words");
        using Visitor ana = await Site.SignInAsync(room.Pupils[0]),
            mate = await Site.SignInAsync(room.Pupils[1]);

        var page = await mate.GetAsync(url);

        Assert.Equal((true, false), (page.Has("#source"), page.Has(".thread, #to-comments, #new-thread")));
        Assert.Equal(["Private words"], (await ana.GetAsync(url)).TextsOf(".comment-text"));
    }

    [Fact]
    public async Task Comment_past_a_limit_is_refused_with_the_cause_and_keeps_its_text()
    {
        using var room = await AddRoomAsync();
        var url = await SubmitAsync(room);
        var longest = new string('語', Bounds.Comment);
        (string Line, string Text, string Cause)[] refusals =
        [
            ("5", "Here", "The source has 4 lines"),
            ("-1", "Here", "There is no line -1"),
            ("two", "Here", "whole number"),
            ("1", " ", "is empty"),
            ("1", longest + "!", "at most 2,000 characters"),
        ];
        foreach (var (line, text, cause) in refusals)
        {
            var page = await CommentAsync(room.Teacher, url, line, text);
            Assert.Contains(cause, page.TextOf("#refusal"));
            Assert.Equal((text, false), (page.Find("#new-thread textarea").TextContent, page.Has(".thread")));
        }

        Assert.Equal(longest, (await CommentAsync(room.Teacher, url, "", longest)).TextOf("#thread-0 .comment-text"));
        await Site.WithDbAsync(db =>
        {
            db.Comments.AddRange(
                Enumerable
                    .Range(1, Bounds.SubmissionComments - 1)
                    .Select(_ => new Comment
                    {
                        SubmissionId = long.Parse(url.Split('/')[^1]),
                        AuthorId = room.Pupils[0].Id,
                        Text = "More",
                    })
            );
            return db.SaveChangesAsync();
        });
        Assert.Contains("has 200 comments", (await CommentAsync(room.Teacher, url, "4", "One more")).TextOf("#refusal"));
    }

    [Fact]
    public async Task Comment_to_a_group_reaches_the_ticked_pupils_and_nobody_outside_the_class()
    {
        using var room = await AddRoomAsync();
        string[] urls = [await SubmitAsync(room), await SubmitAsync(room, 1)];
        var outsider = await Site.AddSubmissionAsync(await Site.AddUserAsync(), room.Problem);
        var link = (await room.Teacher.GetAsync(room.MistakesUrl)).Find(".members .button").GetAttribute("href")!;
        var form = await room.Teacher.GetAsync(link);

        Assert.Contains("Tick at least one", (await SendAsync(("to", null))).Text);
        Assert.Contains("no longer in the class", (await SendAsync(("to", urls[0].Split('/')[^1]), ("to", $"{outsider.Id}"))).Text);
        var page = await SendAsync();

        Assert.Contains("Sent the comment to 2 pupils.", page.Text);
        Assert.Equal(["Ana Example has a comment", "Bo has a comment"], page.TextsOf(".members li"));
        foreach (var (pupil, url) in room.Pupils.Zip(urls))
        {
            using var reader = await Site.SignInAsync(pupil);
            Assert.Equal(["Use 64 bits."], (await reader.GetAsync(url)).TextsOf("#thread-0 .comment-text"));
        }

        Task<Reply> SendAsync(params (string, object?)[] to) =>
            room.Teacher.SubmitAsync(form, "#group-comment", [("text", "Use 64 bits."), .. to]);
    }

    [Fact]
    public async Task Submission_of_an_erased_user_says_so_and_takes_no_comment()
    {
        using var room = await AddRoomAsync();
        var url = await SubmitAsync(room);
        await Site.WithDbAsync(db =>
            db.Users.Where(row => row.Id == room.Pupils[0].Id).ExecuteUpdateAsync(set => set.SetProperty(row => row.IsErased, true))
        );

        var page = await room.Teacher.GetAsync(url);

        Assert.Equal((true, false), (page.Has("#erased"), page.Has("#source, #new-thread")));
        Assert.Contains("takes no comments", (await room.Teacher.PostAsync($"{url}?handler=Comment", ("text", "Hi"))).Text);
    }

    private static async Task<Reply> CommentAsync(Visitor writer, string url, string line, string text) =>
        await writer.SubmitAsync(await writer.GetAsync(url), "#new-thread", ("line", line), ("text", text));

    private static async Task<(int Pupil, int Teacher)> UnreadAsync(Classroom room) =>
        (
            await room.AsAsync(room.Pupils[0], (NewComments news) => news.CountAsync()),
            await room.AsAsync(room.Teacher.User, (NewComments news) => news.CountAsync())
        );

    private async Task<Classroom> AddRoomAsync() =>
        await Classroom.AddAsync(Site, await Site.AddProblemAsync(), "Ana Example", "Bo");

    private async Task<string> SubmitAsync(Classroom room, int pupil = 0)
    {
        var submission = await Site.AddSubmissionAsync(room.Pupils[pupil], room.Problem, Seeding.Failing("large"), (row, _) =>
            row.Source.Text = Source
        );
        return $"/submissions/{submission.Id}";
    }
}
