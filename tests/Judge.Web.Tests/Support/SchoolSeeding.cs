using Judge.App.Classes;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Support;

/// <summary>Teachers, classes and homework, for tests in which making them is not the point.</summary>
public static class SchoolSeeding
{
    public static async Task<User> AddTeacherAsync(this RunningSite site, string? name = null)
    {
        var user = await site.AddUserAsync(name ?? RunningSite.Unique("teacher"));
        await site.WithDbAsync(db =>
            db.Users.Where(row => row.Id == user.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsTeacher, true))
        );
        user.IsTeacher = true;
        return user;
    }

    public static async Task<User> AddPupilAsync(this RunningSite site, string fullName, string? name = null)
    {
        var user = await site.AddUserAsync(name ?? RunningSite.Unique("pupil"));
        await site.WithDbAsync(db =>
            db.Users.Where(row => row.Id == user.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.FullName, fullName))
        );
        user.FullName = fullName;
        return user;
    }

    public static async Task<SchoolClass> AddClassAsync(this RunningSite site, User teacher, params User[] pupils)
    {
        var slug = RunningSite.Unique("class");
        var added = await site.AddRowAsync(new SchoolClass { Slug = slug, Title = $"Class {slug}" });
        await site.AddRowAsync(
            new StaffMember
            {
                UserId = teacher.Id,
                ClassId = added.Id,
                IsOwner = true,
            }
        );
        await site.InScopeAsync(services =>
            services.GetRequiredService<Enrolments>().AddAsync(added.Id, [.. pupils.Select(pupil => pupil.Id)])
        );
        return added;
    }

    public static Task GiveAsync(this RunningSite site, User teacher, Problem problem) =>
        site.AddRowAsync(
            new StaffMember
            {
                UserId = teacher.Id,
                ProblemId = problem.Id,
                IsOwner = true,
            }
        );

    public static Task GiveAsync(this RunningSite site, User teacher, Contest contest) =>
        site.AddRowAsync(
            new StaffMember
            {
                UserId = teacher.Id,
                ContestId = contest.Id,
                IsOwner = true,
            }
        );

    /// <summary>It opened a day ago and is due in a week. Each problem is worth 10.</summary>
    public static async Task<Homework> AddHomeworkAsync(
        this RunningSite site,
        SchoolClass given,
        Problem[] problems,
        Action<Homework>? change = null
    )
    {
        var now = site.App.Services.GetRequiredService<TimeProvider>().GetUtcNow();
        var homework = new Homework
        {
            ClassId = given.Id,
            OpensAt = now.AddDays(-1),
            DueAt = now.AddDays(7),
            Assignment = new Assignment
            {
                Title = RunningSite.Unique("Homework"),
                Problems =
                [
                    .. problems.Select(
                        (problem, index) =>
                            new AssignmentProblem
                            {
                                ProblemId = problem.Id,
                                Position = index,
                                Points = 10,
                            }
                    ),
                ],
            },
        };
        change?.Invoke(homework);
        await site.AddRowAsync(homework);
        await site.WithDbAsync(db =>
            db.Classes.Where(row => row.Id == given.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Version, row => row.Version + 1))
        );
        return homework;
    }

    public static Task<T> AddRowAsync<T>(this RunningSite site, T row)
        where T : class =>
        site.InScopeAsync(async services =>
        {
            var db = services.GetRequiredService<JudgeDb>();
            db.Add(row);
            await db.SaveChangesAsync();
            return row;
        });
}
