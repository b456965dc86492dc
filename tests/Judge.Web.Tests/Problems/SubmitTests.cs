using System.Net;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Problems;

/// <summary>The editor's form with no JavaScript.</summary>
public sealed class SubmitTests(SharedSite shared) : SiteTest(shared)
{
    private const string Form = "form.editor";
    private const string Typed = "\n// </textarea> &amp; ž\n" + Seeding.RightSum;

    [Fact]
    public async Task Typed_program_is_judged_and_its_language_offered_next_time()
    {
        var (learner, page) = await OpenAsync();
        Assert.Equal(page.Find("option[selected]").GetAttribute("data-starter"), page.Find("textarea").TextContent);

        var reply = await learner.SubmitAsync(
            page,
            Form,
            ("language", "c"),
            ("source", Typed.ReplaceLineEndings("\r\n"))
        );
        var stored = Assert.Single(await StoredAsync(learner));
        Assert.Equal(($"/submissions/{stored.Id}", Typed), (reply.Path, stored.Source.Text));
        Assert.Equal(Verdict.AC, (await Site.JudgedAsync(stored.Id)).Verdict);
        Assert.Equal("c", (await learner.GetAsync("/problems/coffee")).Find("option[selected]").GetAttribute("value"));
    }

    [Fact]
    public async Task File_in_any_encoding_gives_the_same_source_in_the_language_of_its_extension()
    {
        var (learner, page) = await OpenAsync();
        foreach (var file in SavedFiles.Texts)
        {
            await learner.SubmitAsync(page, Form, ("file", file));
        }

        Assert.Equal(
            SavedFiles.Texts.Select(_ => ("c", SavedFiles.Program)),
            (await StoredAsync(learner)).Select(row => (row.Language, row.Source.Text))
        );
    }

    [Fact]
    public async Task Refused_file_of_any_size_does_not_take_the_typed_code_with_it()
    {
        var (learner, page) = await OpenAsync();
        foreach (
            var (file, cause) in SavedFiles.Refused.Append(
                (new Upload("film.mp4", new byte[40 << 20]), "film.mp4 is far larger")
            )
        )
        {
            await AssertReturnedAsync(
                learner,
                await learner.SubmitAsync(page, Form, ("source", Typed), ("file", file)),
                Typed,
                cause
            );
        }
    }

    [Theory]
    [InlineData("language", "cobol", "'cobol' is not offered")]
    [InlineData("problem", "absent", "no problem 'absent'")]
    [InlineData("contest", "absent", "'absent'")]
    public async Task Unknown_choice_is_named_and_the_code_comes_back(string field, string value, string cause)
    {
        var (learner, page) = await OpenAsync();
        await AssertReturnedAsync(
            learner,
            await learner.SubmitAsync(page, Form, ("source", Typed), (field, value)),
            Typed,
            cause
        );
    }

    [Theory]
    [InlineData(" \n", 1, "is empty")]
    [InlineData("a\u0001\u0002\u0003\u0004", 1, "binary data")]
    [InlineData("int x;\n", 40_000, "the limit is 262,144")]
    [InlineData("int x;\n", 700_000, "the limit is 262,144")]
    public async Task Refused_text_comes_back_whole(string line, int times, string cause)
    {
        var (learner, page) = await OpenAsync();
        var source = string.Concat(Enumerable.Repeat(line, times));
        await AssertReturnedAsync(learner, await learner.SubmitAsync(page, Form, ("source", source)), source, cause);
    }

    [Fact]
    public async Task Stale_token_returns_the_code_in_a_form_that_works()
    {
        var (learner, page) = await OpenAsync();
        learner.Forget("judge.form");
        var returned = await learner.SubmitAsync(page, Form, ("language", "c"), ("source", Typed));
        await AssertReturnedAsync(learner, returned, Typed, "had expired");

        await learner.SubmitAsync(returned, Form);
        Assert.Equal([("c", Typed)], (await StoredAsync(learner)).Select(row => (row.Language, row.Source.Text)));
    }

    [Fact]
    public async Task Expired_login_returns_the_code_with_a_way_to_sign_in_and_submit()
    {
        var (learner, page) = await OpenAsync();
        learner.Forget("judge.user");
        var returned = await learner.SubmitAsync(page, Form, ("language", "c"), ("source", Typed));
        await AssertReturnedAsync(learner, returned, Typed, "no longer signed in");

        returned = await learner.SubmitAsync(returned, Form, ("name", learner.User.UserName), ("password", "a slip"));
        await AssertReturnedAsync(learner, returned, Typed, "password is wrong");

        returned = await learner.SubmitAsync(returned, Form, ("password", RunningSite.Password), ("language", "cobol"));
        await AssertReturnedAsync(learner, returned, Typed, "not offered");

        await learner.SubmitAsync(returned, Form, ("language", "c"));
        Assert.Equal([("c", Typed)], (await StoredAsync(learner)).Select(row => (row.Language, row.Source.Text)));
    }

    [Fact]
    public async Task Form_from_another_site_neither_signs_in_nor_submits()
    {
        var (learner, page) = await OpenAsync();
        var stranger = Site.Anonymous();
        var reply = await stranger.SubmitAsync(
            page,
            Form,
            ("source", Typed),
            ("name", learner.User.UserName),
            ("password", RunningSite.Password)
        );
        await AssertReturnedAsync(learner, reply, Typed, "had expired");
        Assert.Null(stranger.Cookies.GetAllCookies()["judge.user"]);
    }

    [Fact]
    public async Task Hidden_problem_takes_no_submission_and_keeps_its_title()
    {
        var ((learner, page), hidden) = (await OpenAsync(), await Site.AddProblemAsync(isPublic: false));
        var reply = await learner.SubmitAsync(page, Form, ("source", Typed), ("problem", hidden.Slug));
        await AssertReturnedAsync(learner, reply, Typed, "There is no problem");
        Assert.DoesNotContain(hidden.Title, reply.Body);
    }

    [Theory]
    [InlineData("multipart/form-data; boundary=x", "--x\r\nContent-Disposition: form-data; name=source\r\n\r\ncut sho")]
    [InlineData("multipart/form-data", "no boundary")]
    [InlineData("application/json", "{}")]
    public async Task Broken_request_is_refused_without_a_fault(string type, string body)
    {
        using var content = new StringContent(body, System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type));
        Assert.Equal(HttpStatusCode.BadRequest, (await Site.Anonymous().Http.PostAsync("/submit", content)).StatusCode);
    }

    private async Task<(Visitor Learner, Reply Page)> OpenAsync()
    {
        var learner = await Site.LearnerAsync();
        return (learner, await learner.GetAsync($"/problems/{(await Site.AddProblemAsync()).Slug}"));
    }

    private Task<List<Submission>> StoredAsync(Visitor author) =>
        Site.WithDbAsync(db =>
            db.Submissions.Include(row => row.Source).Where(row => row.UserId == author.User.Id).ToListAsync()
        );

    private async Task AssertReturnedAsync(Visitor author, Reply reply, string source, string cause)
    {
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(cause, reply.TextOf("[role=alert]"));
        Assert.Equal(source, reply.Find("textarea").TextContent);
        Assert.Empty(await StoredAsync(author));
    }
}
