using Judge.Data.Entities;

namespace Judge.Web.Tests.Forms;

/// <summary>A class with homework and a pupil, whose extension can be changed or removed.</summary>
internal static class HomeworkScene
{
    public static async Task<Homework> AddAsync(RunningSite site, User learner) =>
        await site.AddHomeworkAsync(
            await site.AddClassAsync(await site.AddTeacherAsync(), learner),
            [await site.AddProblemAsync()],
            set => set.Extensions = [new Extension { UserId = learner.Id, DueAt = set.DueAt.AddDays(2) }]
        );
}
