using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Reviews;

/// <summary>A teacher who is signed in, and a class with one problem as its homework.</summary>
internal sealed record Classroom(RunningSite Site, Visitor Teacher, User[] Pupils, Problem Problem, Homework Homework)
    : IDisposable
{
    public string Url => $"/admin/homework/{Homework.Id}";

    public string MistakesUrl => $"{Url}/mistakes?problem={Problem.Slug}";

    public static async Task<Classroom> AddAsync(RunningSite site, Problem problem, params string[] fullNames)
    {
        var teacher = await site.AddTeacherAsync();
        List<User> pupils = [];
        foreach (var name in fullNames)
        {
            pupils.Add(await site.AddPupilAsync(name));
        }

        var homework = await site.AddHomeworkAsync(await site.AddClassAsync(teacher, [.. pupils]), [problem]);
        return new Classroom(site, await site.SignInAsync(teacher), [.. pupils], problem, homework);
    }

    /// <summary>The names in each group, with the groups in their order on the page.</summary>
    public static string[] GroupsOn(Reply page) =>
        [
            .. page
                .Document.QuerySelectorAll(".mistake .members")
                .Select(group => string.Join(", ", group.QuerySelectorAll("li a").Select(link => link.TextContent))),
        ];

    /// <summary>The page of mistakes, once its search has ended.</summary>
    public async Task<Reply> SettledAsync()
    {
        Reply page = null!;
        await Wait.UntilAsync(async () => !(page = await Teacher.GetAsync(MistakesUrl)).Has("#searching"), pauseMs: 250);
        return page;
    }

    public Task<List<GeneralJob>> JobsAsync() =>
        Site.WithDbAsync(db =>
            db.GeneralJobs.AsNoTracking().Where(job => job.Kind == "mistakes" && job.Key == $"{Homework.Id}").ToListAsync()
        );

    /// <summary>A contest on the same problem. It is running and frozen, and the teacher is not its jury.</summary>
    public Task<Contest> StartContestAsync()
    {
        var yaml = $"""
            slug: {RunningSite.Unique("cup")}
            title: Cup
            rules: icpc
            start: {DateTimeOffset.UtcNow.AddHours(-1):s}Z
            duration: '5:00'
            freeze: '4:30'
            problems: [{Problem.Slug}]
            """;
        return Site.InScopeAsync(services =>
            services.GetRequiredService<ContestFile>().AddAsync(YamlValue.Parse(yaml, "cup.yaml"))
        );
    }

    /// <summary>All pupils are its members.</summary>
    public Task<Participant> AddTeamAsync(Contest contest, string name) =>
        Site.AddRowAsync(
            new Participant
            {
                ContestId = contest.Id,
                Name = name,
                IsTeam = true,
                Start = contest.Start,
                End = contest.End,
                Members = [.. Pupils.Select(pupil => new Member { UserId = pupil.Id })],
            }
        );

    /// <summary>Makes a use case that acts for a user.</summary>
    public Task<TResult> AsAsync<T, TResult>(User user, Func<T, Task<TResult>> work) =>
        Site.InScopeAsync(services =>
        {
            var db = services.GetRequiredService<JudgeDb>();
            return work(ActivatorUtilities.CreateInstance<T>(services, new Visibility(db, Viewer.Read(db, user.Id))));
        });

    public void Dispose() => Teacher.Dispose();
}
