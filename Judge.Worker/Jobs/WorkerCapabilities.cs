using Judge.App.Authoring;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Worker.Languages;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Jobs;

/// <summary>Says which jobs this process can do, by the languages that it has.</summary>
internal sealed class WorkerCapabilities(Toolchains toolchains, KnownNodes knownNodes, DefinitionCache definitions)
{
    public string[] Languages { get; } =
    [SubmittedOutputs.Language, .. toolchains.Offered.All.Select(language => language.Id)];

    public bool CanJudge(ProblemDefinition problem) => problem.JudgingLanguages().All(Languages.Contains);

    /// <summary>
    /// Whether no running worker has more of these languages than this one. It is for work that can go on without some
    /// of its programs, and reports which were missing.
    /// </summary>
    public bool IsBestFor(HashSet<string?> wanted) =>
        knownNodes.Judging.All(node =>
            node.Languages.All.Count(language => wanted.Contains(language.Id)) <= Languages.Count(wanted.Contains)
        );

    /// <summary>Narrows ordered jobs to those of the first revision that fits, or returns null if none does.</summary>
    public async Task<IQueryable<TJob>?> KeepFittingAsync<TJob>(
        IQueryable<TJob> waiting,
        Predicate<ProblemDefinition> fits
    )
        where TJob : RevisionJob
    {
        List<int> unfit = [];
        while (
            await waiting
                .Where(job => !unfit.Contains(job.RevisionId))
                .Select(job => (int?)job.RevisionId)
                .FirstOrDefaultAsync()
                is { } revisionId
        )
        {
            if (fits(await definitions.OfRevisionAsync(revisionId)))
            {
                return waiting.Where(job => job.RevisionId == revisionId);
            }

            unfit.Add(revisionId);
        }

        return null;
    }

    /// <summary>Narrows jobs on drafts to those of the first problem whose languages this process has.</summary>
    public async Task<IQueryable<GeneralJob>?> KeepDraftsAsync(IQueryable<GeneralJob> waiting, DraftEditor draftEditor)
    {
        foreach (var problemId in await waiting.Select(job => job.ProblemId!.Value).ToListAsync())
        {
            if (
                await draftEditor.FindAsync(problemId) is not { Definition: var problem }
                || IsBestFor([
                    .. problem.JuryPrograms.Select(program => program.Language),
                    .. problem.JurySolutions.Select(solution => solution.Language),
                ])
            )
            {
                return waiting.Where(job => job.ProblemId == problemId);
            }
        }

        return null;
    }
}
