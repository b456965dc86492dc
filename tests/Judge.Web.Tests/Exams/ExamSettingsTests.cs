using System.Net;
using Judge.Core;

namespace Judge.Web.Tests.Exams;

public sealed class ExamSettingsTests(ExamSite shared) : ExamTest(shared)
{
    private const string Form = "form:has(.contest-form)";

    [Theory]
    [InlineData("2:00", "exam: maybe", "true")]
    [InlineData("2:00", "exam: { browser: one }", "oneBrowser")]
    [InlineData("2:00", "exam: { addresses: [10.0.3] }", "'10.0.3' is no address or range")]
    [InlineData("2:00", "exam: { window: 90 }", "hours and minutes")]
    [InlineData("2:00", "exam: { window: '0:00' }", "more than 0:00")]
    [InlineData("2:00", "exam: { window: '2:01' }", "longer than the contest")]
    [InlineData("2:00", "exam: { window: '1:00' }\nfreeze: '0:10'", "A freeze needs a common start")]
    [InlineData("24:01", "exam: true", "at most 24 hours")]
    public async Task Fault_in_the_file_is_named_with_its_line(string duration, string exam, string cause)
    {
        var yaml =
            $"slug: {Slug}\ntitle: T\nrules: ioi\nstart: {Start:s}Z\nduration: '{duration}'\nproblems: [coffee]\n{exam}";
        var error = await Assert.ThrowsAsync<BadInputException>(() => AddFileAsync(yaml));
        Assert.StartsWith("exam.yaml, line 7:", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public async Task Switch_turns_a_running_contest_into_an_exam_and_back_and_an_older_script_leaves_it_alone()
    {
        await AddExamAsync("false");
        GoToMinute(5);
        using var teacher = await SignInAsync(Teacher);
        using var ana = await SignInAsync(Ana);
        Assert.DoesNotContain("Invigilate", (await teacher.GetAsync(Url)).Text);
        Assert.Contains("is no exam", (await InvigilateAsync("Pause")).Text);

        var typo = await SaveAsync(("Form.IsExam", "true"), ("Form.Addresses", "192.0.2.1, 192.0.2"));
        Assert.Contains("'192.0.2' is no address", typo.Text);
        Assert.Equal("192.0.2.1, 192.0.2", typo.Find("[name='Form.Addresses']").GetAttribute("value"));
        await SaveAsync(("Form.IsExam", "true"), ("Form.Addresses", "192.0.2.1"));
        await SaveAsync(("Form.IsExam", null), ("Form.HasExamFields", null), ("_was", null), ("_form", null));
        AssertRefused(await ana.GetAsync("/standings"), "the rest of the site is closed");

        await InvigilateAsync("Pause");
        GoToMinute(15);
        await SaveAsync(("Form.IsExam", null));
        Assert.Equal(HttpStatusCode.OK, await ana.StatusOfAsync("/standings"));
        Assert.Equal(130, await EndOfAsync(Ana));

        async Task<Reply> SaveAsync(params (string, object?)[] fields) =>
            await teacher.SubmitAsync(await teacher.GetAsync(SettingsUrl), Form, fields);
    }

    [Fact]
    public async Task Contest_with_days_of_extra_time_cannot_become_an_exam()
    {
        await AddExamAsync("false");
        using var teacher = await SignInAsync(Teacher);
        var extra = $"/admin{Url}/participants?handler=Extra&id={(await ParticipantAsync(Ana)).Id}";
        await teacher.PostAsync(extra, ("extra", "24:01"));
        var refused = await teacher.SubmitAsync(await teacher.GetAsync(SettingsUrl), Form, ("Form.IsExam", "true"));
        Assert.Contains("In an exam, extra time is at most 24 hours", refused.Text);
        Assert.False((await ParticipantAsync(Ana)).Contest.IsExam);
    }

    [Fact]
    public async Task Teacher_cannot_shut_a_stranger_out_of_the_site()
    {
        var stranger = await Site.AddUserAsync();
        await AddExamAsync("false", $"participants: [{stranger.UserName}]");
        using var teacher = await SignInAsync(Teacher);
        var refusal = $"{stranger.UserName} is not your pupil";
        Assert.Contains(refusal, (await SwitchOnAsync()).Text);

        await teacher.PostAsync($"/admin{Url}/participants?handler=Remove&id={(await ParticipantAsync(stranger)).Id}");
        Assert.Equal(Url, (await SwitchOnAsync()).Path);
        var added = await teacher.PostAsync($"/admin{Url}/participants?handler=Add", ("users", stranger.UserName));
        Assert.Contains(refusal, added.Text);

        async Task<Reply> SwitchOnAsync() =>
            await teacher.SubmitAsync(await teacher.GetAsync(SettingsUrl), Form, ("Form.IsExam", "true"));
    }

    [Fact]
    public async Task Invigilator_is_told_what_the_settings_leave_open()
    {
        await AddExamAsync("{ oneBrowser: true }", isPublic: true);
        var gaps = (await RoomAsync()).TextsOf("#gaps li");
        Assert.Collection(
            gaps,
            gap => Assert.StartsWith($"Pupils can read {Problem.Title} outside the exam", gap),
            gap => Assert.StartsWith("A pupil who signs out", gap),
            gap => Assert.StartsWith("A pupil can make a second account", gap),
            gap => Assert.StartsWith("The exam can be taken from any address", gap)
        );
    }

    [Fact]
    public async Task Only_the_jury_invigilates_and_prints_and_the_sheet_has_full_names()
    {
        await AddExamAsync("true");
        using var teacher = await SignInAsync(Teacher);
        Assert.Contains("Sample", (await teacher.GetAsync($"/admin{Url}/print/problems")).TextOf(".sheet"));

        GoToMinute(7);
        var participant = await ParticipantAsync(Ben);
        await Site.AddSubmissionAsync(Ben, Problem, null, (row, _) =>
            (row.ContestId, row.ParticipantId) = (Exam.Id, participant.Id)
        );
        Assert.Equal(
            [$"Ana Petrović {Ana.UserName} – 0 0 2", $"Ben <u id=ben>Ode {Ben.UserName} 1 1 7 1"],
            (await teacher.GetAsync($"/admin{Url}/print/results")).TextsOf("tbody tr")
        );

        using var other = await SignInAsync(await Site.AddTeacherAsync());
        foreach (var page in new[] { "exam", "exam?handler=Live", "print/problems", "print/results" })
        {
            Assert.Equal(HttpStatusCode.Forbidden, await other.StatusOfAsync($"/admin{Url}/{page}"));
        }

        Assert.Equal(HttpStatusCode.Forbidden, (await other.PostAsync($"{RoomUrl}?handler=Pause")).Status);
        var outsider = await InvigilateAsync("Release", ("user", Teacher.Id));
        Assert.Contains("no longer in this exam", outsider.Text);
    }
}
