using Judge.App.Jobs;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Standings;

public enum FinalStage
{
    NotStarted,
    Drawing,

    /// <summary>The tests could not be drawn.</summary>
    Failed,
    Judging,

    /// <summary>All judgings have ended, and some with a judge error.</summary>
    Stuck,
    Done,
}

/// <summary>How far the final ranking of a contest's problem has got.</summary>
/// <param name="Progress">Of the stage, from 0 to 1.</param>
/// <param name="Fault">Only the jury may see it.</param>
public sealed record FinalProgress(ContestProblem Entry, FinalStage Stage, double Progress = 0, string? Fault = null)
{
    /// <summary>Whether the standings come from it. They still do while a later judging is added.</summary>
    public bool Counts => Entry.FinalVersion > 0;

    public bool IsBusy => Stage is FinalStage.Drawing or FinalStage.Judging;

    /// <summary>What participants are told. Null if the results are simply the present ones.</summary>
    public string? Notice =>
        Counts ? $"The results on {Entry.Label} are those of the final ranking, on new tests."
        : IsBusy
            ? $"The final ranking on {Entry.Label} is under way. It is "
                + $"{(Stage == FinalStage.Drawing ? "drawing new tests" : "judging")}: {100 * Progress:0}%."
        : Entry.Terms.FinalTests is not null || Stage != FinalStage.NotStarted
            ? $"The results on {Entry.Label} are not final. The jury will rank it on new tests."
        : Entry.KeptRevisionId is not null
            ? $"Problem {Entry.Label} got new tests or answers after the end. These results are on the earlier ones, "
                + "so a submission's own page may show another."
        : null;

    internal static async Task<FinalProgress> ReadAsync(JudgeDb db, ContestProblem entry)
    {
        if (entry.FinalRevisionId is not { } revisionId)
        {
            var job = await JobKinds
                .FinalTests.OfContest(db, entry.ContestId)
                .Where(row => row.ProblemId == entry.ProblemId)
                .Select(row => new
                {
                    row.Status,
                    row.Progress,
                    row.Fault,
                })
                .SingleOrDefaultAsync();
            return job switch
            {
                { Status: <= JobStatus.Running } => new(entry, FinalStage.Drawing, job.Progress),
                { Status: JobStatus.Failed } => new(entry, FinalStage.Failed, Fault: job.Fault),
                _ => new(entry, FinalStage.NotStarted),
            };
        }

        var judgings = await db.FinalJudgings(revisionId)
            .OrderBy(row => row.Id)
            .Select(row => new
            {
                IsDone = row.Status == JobStatus.Done,
                row.Progress,
                row.Verdict,
                row.SubmissionId,
                row.Fault,
            })
            .ToListAsync();
        return judgings.Exists(row => !row.IsDone)
                ? new(entry, FinalStage.Judging, judgings.Average(row => row.IsDone ? 1 : row.Progress))
            : judgings.Find(row => row.Verdict == Verdict.JE) is { } failed
                ? new(entry, FinalStage.Stuck, 1, $"Submission {failed.SubmissionId}: {failed.Fault}")
            : new(entry, FinalStage.Done, 1);
    }
}
