using System.Net;
using System.Text.Json.Nodes;
using Judge.App.Contests;
using Judge.Core.Text;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Web.Live;
using Judge.Web.Tests.Security;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Exams;

/// <summary>The walk opens many streams, which the usual budget for live pages would spread over minutes.</summary>
public sealed class ExamSite : ProxiedSite
{
    protected override void Configure(IServiceCollection services) =>
        services.AddSingleton(_ => new LiveBudgets(share: 1));
}

[CollectionDefinition(nameof(ExamTest))]
public sealed class ExamCollection : ICollectionFixture<ExamSite>;

/// <summary>
/// A teacher's exam of two hours for Ana and Ben, on one hidden problem. It starts ten minutes from now.
/// </summary>
[Collection(nameof(ExamTest))]
public abstract class ExamTest(ExamSite shared)
{
    protected RunningSite Site => shared.Site;

    protected DateTimeOffset Start { get; } = WholeMinuteAfter(shared.Clock.GetUtcNow().AddMinutes(10));

    protected string Slug { get; } = RunningSite.Unique("exam");

    protected string Url => $"/contests/{Slug}";

    protected string ProblemUrl => $"{Url}/problems/{Problem.Slug}";

    protected string RoomUrl => $"/admin{Url}/exam";

    protected string SettingsUrl => $"/admin{Url}/settings";

    protected User Ana { get; private set; } = null!;

    protected User Ben { get; private set; } = null!;

    protected User Teacher { get; private set; } = null!;

    protected SchoolClass Class { get; private set; } = null!;

    protected Problem Problem { get; private set; } = null!;

    protected Contest Exam { get; private set; } = null!;

    protected static void AssertRefused(Reply reply, string words)
    {
        Assert.Equal(HttpStatusCode.Forbidden, reply.Status);
        Assert.Contains(words, reply.Text);
    }

    protected async Task AddExamAsync(string exam, string more = "", bool isPublic = false, string duration = "2:00")
    {
        (Ana, Ben) = (await Site.AddPupilAsync("Ana Petrović"), await Site.AddPupilAsync("Ben <u id=ben>Ode"));
        Teacher = await Site.AddTeacherAsync();
        Class = await Site.AddClassAsync(Teacher, Ana, Ben);
        Problem = await Site.AddProblemAsync(isPublic: isPublic);
        Exam = await AddFileAsync(
            $"slug: {Slug}\ntitle: Winter Test\nrules: icpc\nstart: {Start:s}Z\nduration: '{duration}'\n"
                + $"problems: [{Problem.Slug}]\nclasses: [{Class.Slug}]\nexam: {exam}\n{more}"
        );
        await Site.GiveAsync(Teacher, Exam);
    }

    protected Task<Contest> AddFileAsync(string yaml) =>
        Site.InScopeAsync(services =>
            services.GetRequiredService<ContestFile>().AddAsync(YamlValue.Parse(yaml, "exam.yaml"))
        );

    protected void GoToMinute(double minute) => shared.Clock.SetUtcNow(Start.AddMinutes(minute));

    protected async Task<Visitor> SignInAsync(User user, string address = "192.0.2.1")
    {
        var visitor = Site.Anonymous();
        visitor.Http.DefaultRequestHeaders.Add("X-Forwarded-For", address);
        await SignInAgainAsync(visitor, user);
        return visitor;
    }

    protected static async Task<Reply> SignInAgainAsync(Visitor visitor, User user) =>
        await visitor.SubmitAsync(
            await visitor.GetAsync("/account/sign-in"),
            "main form",
            ("name", user.UserName),
            ("password", RunningSite.Password)
        );

    protected Task<Reply> SubmitAsync(Visitor pupil, string source = Seeding.RightSum) =>
        pupil.PostAsync("/submit", ("problem", Problem.Slug), ("contest", Slug), ("language", "c"), ("source", source));

    /// <summary>Saves a draft as the editor's script does, and returns the answer.</summary>
    protected async Task<JsonNode> SaveDraftAsync(Visitor pupil, string source, double editedAtMinute) =>
        JsonNode.Parse(
            (
                await pupil.PostAsync(
                    "/exam?handler=Draft",
                    ("problem", Problem.Slug),
                    ("language", "c"),
                    ("source", source),
                    ("editedAt", Start.AddMinutes(editedAtMinute).ToUnixTimeMilliseconds()),
                    ("multipart", new Upload("none", []))
                )
            ).Body
        )!;

    protected async Task<Reply> InvigilateAsync(string handler, params (string Name, object? Value)[] fields)
    {
        using var teacher = await SignInAsync(Teacher);
        return await teacher.PostAsync($"{RoomUrl}?handler={handler}", fields);
    }

    /// <summary>The invigilator's page once it holds the words. A visit is recorded after its answer.</summary>
    protected async Task<Reply> RoomAsync(string words = "")
    {
        using var teacher = await SignInAsync(Teacher);
        Reply page = null!;
        await Wait.UntilAsync(async () => (page = await teacher.GetAsync(RoomUrl)).Text.Contains(words), minutes: 1);
        return page;
    }

    protected Task<Participant> ParticipantAsync(User user) =>
        Site.WithDbAsync(db =>
            db.Participants.Include(row => row.Contest)
                .SingleAsync(row => row.ContestId == Exam.Id && row.Members.Any(member => member.UserId == user.Id))
        );

    /// <summary>The minute, counted from the exam's start on the wall clock, at which a pupil's time is up.</summary>
    protected async Task<double> EndOfAsync(User user) => ((await ParticipantAsync(user)).End - Start).TotalMinutes;

    private static DateTimeOffset WholeMinuteAfter(DateTimeOffset moment) =>
        moment.AddTicks(TimeSpan.TicksPerMinute - (moment.Ticks % TimeSpan.TicksPerMinute));
}
