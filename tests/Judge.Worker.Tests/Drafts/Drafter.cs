using Judge.App.Authoring;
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

    /// <summary>Gives the draft's jobs their turns until none is open.</summary>
    public static async Task<DraftState> WorkAsync(this Courtroom room)
    {
        while (
            await room.Get<JudgeDb>().DraftJobs.FirstOrDefaultAsync(job => job.Status <= DraftJobStatus.Running)
                is { } open
        )
        {
            await room.Get<DraftTurnJob>().RunAsync(open.Id, CancellationToken.None);
        }

        return await room.DraftAsync();
    }
}
