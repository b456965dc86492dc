using Judge.App.Authoring;
using Judge.Data.Entities;
using Judge.Worker.Jobs;

namespace Judge.Worker.Seeds;

/// <summary>A job that runs one problem's jury programs, a short step at a time.</summary>
internal abstract class SeedJobHandler(WorkerCapabilities capabilities, DraftEditor draftEditor)
    : JobHandler<GeneralJob>
{
    public override Task<IQueryable<GeneralJob>?> KeepRunnableAsync(IQueryable<GeneralJob> waiting) =>
        capabilities.KeepDraftsAsync(waiting, draftEditor);
}
