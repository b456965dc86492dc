using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Worker.Evaluation;
using Judge.Worker.Running;
using Judge.Worker.Tests.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Drafts;

/// <summary>Compares stored results with judgings that reuse no earlier result.</summary>
internal static class FreshJudging
{
    /// <summary>
    /// Judge errors are the two exceptions. One never replaces a result, so it need only be the latest in the history.
    /// And no test runs again just to see whether the jury's programs still fit into less time.
    /// </summary>
    public static async Task AssertResultsAreAsFromScratchAsync(this WorkerFixture worker)
    {
        var (db, problem) = (worker.Get<JudgeDb>(), (await worker.DraftAsync()).Published!);
        var submissions = await db
            .Submissions.Include(row => row.Source)
            .Include(row => row.Problem.Revision)
            .OrderBy(row => row.Id)
            .ToListAsync();
        foreach (var submission in submissions)
        {
            var fresh = await JudgeAsync(worker, problem, submission);
            if (fresh.Verdict == Verdict.JE)
            {
                var latest = await db
                    .Judgings.Where(row => row.SubmissionId == submission.Id && row.Reason != JudgingReason.Preview)
                    .OrderBy(row => row.Id)
                    .LastAsync();
                if (latest.Verdict == Verdict.JE)
                {
                    continue;
                }

                var patient = problem with { Limits = problem.Limits with { JuryTime = EchoPrograms.Enough } };
                fresh = await JudgeAsync(worker, patient, submission);
            }

            var stored = await db
                .Judgings.Include(row => row.Tests)
                .Include(row => row.Revision)
                .SingleAsync(row => row.Id == submission.JudgingId);
            var (expected, actual) = (InWords(fresh), InWords(stored));
            Assert.True(expected == actual, $"Submission {submission.Id}\nfresh:  {expected}\nstored: {actual}");
            Assert.Equal(submission.Problem.Revision!.JudgingKey, stored.Revision.JudgingKey);
        }
    }

    private static async Task<Judging> JudgeAsync(
        WorkerFixture worker,
        ProblemDefinition problem,
        Submission submission
    )
    {
        var judging = new Judging();
        var request = new EvaluationRequest(problem, submission.Language, submission.Source.Text)
        {
            Owner = new ProgramOwner(submission.UserId),
        };
        await worker.Get<Evaluator>().EvaluateAsync(request, judging, CancellationToken.None);
        return judging;
    }

    private static string InWords(Judging judging) =>
        string.Join(
            "; ",
            [
                $"{judging.Verdict}, {judging.Score} of {judging.MaxScore}, raw value {judging.Objective}",
                .. judging.GroupScores.Select(one => $"group {one.Name} {one.Verdict} {one.Score} of {one.MaxScore}"),
                .. judging
                    .Tests.OrderBy(test => test.Test, StringComparer.Ordinal)
                    .Select(test => $"{test.Test} {test.Verdict} {test.Credit}{test.Objective}".TrimEnd()),
            ]
        );
}
