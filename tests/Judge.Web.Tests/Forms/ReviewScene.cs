using Judge.Data.Entities;
using Judge.Web.Tests.Similarity;

namespace Judge.Web.Tests.Forms;

/// <summary>A class with a mistake to comment on, a comment for the learner to answer, and an alike pair.</summary>
internal static class ReviewScene
{
    public static async Task AddAsync(RunningSite site, User learner)
    {
        var (teacher, problem) = (await site.AddTeacherAsync(), await site.AddProblemAsync());
        var mate = await site.AddUserAsync();
        var homework = await site.AddHomeworkAsync(await site.AddClassAsync(teacher, learner, mate), [problem]);
        await site.AddSubmissionAsync(learner, problem, Seeding.Failing("large"), (row, _) =>
            row.Source.Text = Programs.Graph
        );
        await site.SendAsync(mate, problem, Programs.Graph);
        using var browser = await site.SignInAsync(teacher);
        await browser.AskAsync($"/admin/homework/{homework.Id}/similarity");
        await site.DoStepAsync();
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
