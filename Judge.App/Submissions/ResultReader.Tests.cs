using Judge.App.Permissions;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

public sealed partial class ResultReader
{
    /// <summary>
    /// The tests that the pages of many finished submissions list, without their points. It leaves out a submission
    /// that is hidden from the viewer or frozen.
    /// </summary>
    /// <returns>By the id of the judging that counts: each test once, with its place among the problem's.</returns>
    internal async Task<ILookup<long, (int Place, TestReport Test)>> TestsAsync(Visibility visibility, List<long> ids)
    {
        var submissions = await visibility
            .Submissions.AsNoTracking()
            .Include(row => row.Judging)
            .Where(row => EF.Parameter(ids).Contains(row.Id) && row.Judging!.Status == JobStatus.Done)
            .ToListAsync();
        var (masks, judgings) = (
            await MasksAsync(visibility, submissions),
            submissions.ConvertAll(row => row.Judging!.Id)
        );
        var results = (
            await db
                .TestResults.AsNoTracking()
                .Where(row => EF.Parameter(judgings).Contains(row.JudgingId))
                .ToListAsync()
        ).ToLookup(row => row.JudgingId);
        List<(long Judging, int Place, TestReport Test)> listed = [];
        foreach (var submission in submissions.Where(row => masks.GetValueOrDefault(row.Id) is not { Terms: null }))
        {
            var judging = submission.Judging!;
            var problem = await definitions.OfRevisionAsync(judging.RevisionId);
            var (points, order) = (new RelativePoints(problem), TestOrder.Of(problem));
            judging.Tests = [.. results[judging.Id]];
            var disclosure = visibility.DisclosureOf(submission);
            var report = GradeReport.Of("", submission.Language, problem, judging, points, disclosure);
            if (masks.GetValueOrDefault(submission.Id)?.Terms is { } terms)
            {
                report = report.Narrow(new ProvisionalView(problem, terms), judging, points);
            }

            listed.AddRange(
                report
                    .Groups.SelectMany(group => group.Tests)
                    .DistinctBy(test => test.Name)
                    .Select(test => (judging.Id, order.PlaceOf(test.Name), test with { Score = null }))
            );
        }

        return listed.OrderBy(one => one.Place).ToLookup(one => one.Judging, one => (one.Place, one.Test));
    }
}
