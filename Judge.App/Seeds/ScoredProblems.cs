using Judge.App.Contests;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Standings;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Seeds;

/// <summary>A scored problem of a contest, with its final ranking and its gallery.</summary>
/// <param name="Problem">Its current revision.</param>
/// <param name="Missing">How many submissions the final ranking has yet to judge, or to judge again.</param>
public sealed record ScoredProblem(FinalProgress Final, ProblemDefinition Problem, GeneralJob? GalleryJob, int Missing)
{
    public ContestProblem Entry => Final.Entry;

    public bool IsBusy => Final.IsBusy || GalleryJob is { Status: <= JobStatus.Running };

    public Gallery? Gallery => field ??= GalleryJob is null ? null : Gallery.FromJson(GalleryJob.ReportJson);
}

/// <summary>What a viewer may see of a scored problem after the end.</summary>
/// <param name="Gallery">Empty unless the tests are published, or the viewer is their jury. So are the seeds.</param>
public sealed record ResultsByTest(
    FinalProgress Final,
    TestTable Table,
    IReadOnlyList<GalleryItem> Gallery,
    IReadOnlyDictionary<string, long> Seeds
);

/// <summary>Reads a contest's scored problems: for its jury, and after the end for everyone.</summary>
public sealed class ScoredProblems(JudgeDb db, DefinitionCache definitions, FinalRanking finals, TestTables tables)
{
    private const string BorrowedFault = "The final ranking met a fault. The problem's authors and admins can see it.";

    /// <summary>For the jury only. One who cannot edit a problem gets neither its gallery nor its faults.</summary>
    public async Task<List<ScoredProblem>> ReadAsync(int contestId, Viewer jury)
    {
        List<ScoredProblem> found = [];
        foreach (
            var entry in await db
                .ContestProblems.AsNoTracking()
                .Include(row => row.Problem)
                .Where(row => row.ContestId == contestId)
                .OrderBy(row => row.Position)
                .ToListAsync()
        )
        {
            if (
                await definitions.OfAsync(entry.Problem) is var problem
                && (problem.Objective is not null || entry.FinalRevisionId is not null)
            )
            {
                var (final, isAuthor) = (
                    await FinalProgress.ReadAsync(db, entry),
                    jury.CanEditProblem(entry.ProblemId)
                );
                found.Add(
                    new ScoredProblem(
                        isAuthor || final.Fault is null ? final : final with { Fault = BorrowedFault },
                        problem,
                        isAuthor ? await GalleryJobAsync(entry) : null,
                        await finals.CountMissingAsync(entry)
                    )
                );
            }
        }

        return found;
    }

    /// <summary>
    /// The scored problems whose results by test the viewer may see. They count as help, so a running contest on the
    /// same problem withholds them.
    /// </summary>
    public async Task<List<ContestProblem>> OpenAsync(Visibility visibility, ContestView view)
    {
        if (
            view.Phase != ContestPhase.Over
            || (view.Contest.IsFrozen(view.Now) && !visibility.Viewer.IsJuryOf(view.Contest))
            || !await visibility.SeesOthersInAsync(view.Contest)
        )
        {
            return [];
        }

        List<ContestProblem> open = [];
        var helped = await visibility.Editorials.Select(row => row.Id).ToHashSetAsync();
        foreach (var entry in await ContestReader.ProblemsAsync(visibility, view.Contest.Id))
        {
            if (helped.Contains(entry.ProblemId) && (await definitions.OfAsync(entry.Problem)).Objective is not null)
            {
                open.Add(entry);
            }
        }

        return open;
    }

    /// <param name="entry">One of those that <see cref="OpenAsync"/> gave.</param>
    public async Task<ResultsByTest?> ByTestAsync(Viewer viewer, Contest contest, ContestProblem entry)
    {
        if (await tables.ReadAsync(contest, entry.ProblemId) is not { } table)
        {
            return null;
        }

        // A jury that only borrows the problem sees no more of its tests than the participants do.
        var isJury = viewer.IsJuryOf(contest) && viewer.CanEditProblem(entry.ProblemId);
        var final = await FinalProgress.ReadAsync(db, entry);
        var listed = table
            .Problem.Groups.Where(group => isJury || group.Feedback != Feedback.GroupOnly)
            .SelectMany(group => group.Tests)
            .ToHashSet();
        var showsTests = isJury || entry.AreTestsPublished;
        var gallery = showsTests && await GalleryJobAsync(entry) is { } job ? Gallery.FromJson(job.ReportJson) : null;
        return new ResultsByTest(
            final with
            {
                Fault = null,
            },
            table with
            {
                Tests =
                [
                    .. table.Tests.Where(test => listed.Contains(test.Name) || (final.Counts && test.Seed is not null)),
                ],
            },
            [.. gallery?.Items.Where(item => item.IsDone) ?? []],
            table
                .Tests.Where(test => showsTests && final.Counts && test.Seed is not null)
                .ToDictionary(test => test.Name, test => test.Seed!.Value)
        );
    }

    private Task<GeneralJob?> GalleryJobAsync(ContestProblem entry) =>
        JobKinds
            .Gallery.OfContest(db, entry.ContestId)
            .AsNoTracking()
            .SingleOrDefaultAsync(job => job.ProblemId == entry.ProblemId);
}
