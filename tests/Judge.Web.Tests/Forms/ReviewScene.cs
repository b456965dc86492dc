using Judge.Data.Entities;

namespace Judge.Web.Tests.Forms;

/// <summary>A class with a mistake to comment on, and a comment for the learner to answer.</summary>
internal static class ReviewScene
{
    public static async Task AddAsync(RunningSite site, User learner)
    {
        var (teacher, problem) = (await site.AddTeacherAsync(), await site.AddProblemAsync());
        await site.AddHomeworkAsync(await site.AddClassAsync(teacher, learner), [problem]);
        var submission = await site.AddSubmissionAsync(learner, problem, Seeding.Failing("large"));
        await site.AddRowAsync(
            new Comment
            {
                SubmissionId = submission.Id,
                Line = 2,
                AuthorId = teacher.Id,
                Text = "What if the sum is large?",
            }
        );
    }
}
