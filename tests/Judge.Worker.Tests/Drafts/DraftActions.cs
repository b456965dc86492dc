using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Drafts;

/// <summary>An admin at work on the problem "echo".</summary>
internal static class DraftActions
{
    public static async Task<DraftState> DraftAsync(this WorkerFixture worker) =>
        (await worker.Get<DraftEditor>().FindAsync("echo"))!;

    public static async Task<EditOrigin> OriginAsync(this WorkerFixture worker)
    {
        var draft = await worker.DraftAsync();
        return new EditOrigin(draft.Problem.Id, draft.Version, AuthorId: 1);
    }

    public static async Task<DraftState> EditAsync(
        this WorkerFixture worker,
        Func<ProblemDefinition, ProblemDefinition> edit
    ) => await worker.Get<DraftEditor>().EditAsync(await worker.OriginAsync(), edit);

    /// <summary>Submits the right outputs of some tests, while the problem takes outputs.</summary>
    public static Task<Submission> SubmitOutputsAsync(this WorkerFixture worker, IEnumerable<TestCase> tests) =>
        worker
            .Get<SubmissionIntake>()
            .ReceiveOutputsAsync(
                new Visibility(worker.Get<JudgeDb>(), Viewer.Of(new User { Id = 1, IsAdmin = true })),
                "echo",
                new SubmittedOutputs(tests.ToDictionary(test => test.Name, test => test.Answer)),
                storeBlobs: () => { }
            );

    /// <summary>Runs the steps of the draft's jobs until none is open.</summary>
    public static async Task<DraftState> WorkAsync(this WorkerFixture worker)
    {
        while (
            await worker.Get<JudgeDb>().GeneralJobs.FirstOrDefaultAsync(job => job.Status <= JobStatus.Running)
                is { } open
        )
        {
            await worker.DeliverAsync(JobKinds.Draft, open.Id);
        }

        return await worker.DraftAsync();
    }
}
