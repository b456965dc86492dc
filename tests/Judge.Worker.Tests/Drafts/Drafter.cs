using Judge.Core.Data;
using Judge.Core.Drafts;
using Judge.Core.Problems;
using Judge.Worker.Drafts;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Drafts;

/// <summary>An admin at work on the problem "echo".</summary>
internal static class Drafter
{
    public static async Task<DraftState> DraftAsync(this Courtroom room) =>
        (await room.Get<Drafting>().FindAsync("echo"))!;

    public static async Task<DraftTicket> TicketAsync(this Courtroom room)
    {
        var draft = await room.DraftAsync();
        return new DraftTicket(draft.Problem.Id, draft.Version, AuthorId: 1);
    }

    public static async Task<DraftState> EditAsync(
        this Courtroom room,
        Func<ProblemDefinition, ProblemDefinition> edit
    ) => await room.Get<Drafting>().EditAsync(await room.TicketAsync(), edit);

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
