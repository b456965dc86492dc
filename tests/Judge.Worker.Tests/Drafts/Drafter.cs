using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Worker.Drafts;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Drafts;

/// <summary>An admin at work on the problem "echo".</summary>
internal static class Drafter
{
    public static async Task<DraftState> DraftAsync(this Courtroom room) =>
        (await room.Get<DraftEditor>().FindAsync("echo"))!;

    public static async Task<EditOrigin> OriginAsync(this Courtroom room)
    {
        var draft = await room.DraftAsync();
        return new EditOrigin(draft.Problem.Id, draft.Version, AuthorId: 1);
    }

    public static async Task<DraftState> EditAsync(
        this Courtroom room,
        Func<ProblemDefinition, ProblemDefinition> edit
    ) => await room.Get<DraftEditor>().EditAsync(await room.OriginAsync(), edit);

    /// <summary>Runs the steps of the draft's jobs until none is open.</summary>
    public static async Task<DraftState> WorkAsync(this Courtroom room)
    {
        while (
            await room.Get<JudgeDb>().GeneralJobs.FirstOrDefaultAsync(job => job.Status <= JobStatus.Running)
                is { } open
        )
        {
            await room.DeliverAsync(JobKinds.Draft, open.Id);
        }

        return await room.DraftAsync();
    }
}
