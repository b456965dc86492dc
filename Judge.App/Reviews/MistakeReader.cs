using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Mistakes;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Reviews;

/// <summary>Groups a class by its mistakes, for one of its teachers.</summary>
public sealed class MistakeReader(
    Visibility visibility,
    ClassWork classWork,
    FailureReader failures,
    MistakeSearches searches,
    DefinitionCache definitions,
    BlobStore blobs
)
{
    /// <summary>Also queues the search for any small inputs that are missing. Null if there is no such problem.</summary>
    /// <param name="homework">One that the viewer teaches, with its class loaded.</param>
    /// <param name="slug">Null for the problem that most pupils fail.</param>
    /// <param name="forClass">Whether to show no more of the tests than pupils see.</param>
    public async Task<MistakesView?> ReadAsync(Homework homework, string? slug, bool forClass = false)
    {
        var problems = await classWork.ReadAsync(homework);
        var shown = slug is null
            ? problems.MaxBy(work => work.Who(PupilState.Failing).Count)
            : problems.Find(work => work.Problem.Slug == slug);
        if (shown is null)
        {
            return null;
        }

        var search = await searches.ContinueAsync(homework, shown);
        await searches.PrepareAsync(homework, problems);

        var disclosure = !forClass && visibility.Viewer.CanEdit(shown.Problem) ? Disclosure.Jury : Disclosure.Author;
        var rejected = (await failures.ReadAsync(shown, disclosure)).ToDictionary(one => one.Failure.SubmissionId);
        var present = await definitions.OfAsync(shown.Problem);
        var judgingKey = await visibility
            .Problems.Where(row => row.Id == shown.Problem.Id)
            .Select(row => row.Revision!.JudgingKey)
            .SingleOrDefaultAsync();
        var groups = MistakeGrouping.Of(rejected.Values.Select(one => search.Inputs.AddTo(one.Failure)));
        List<long> ids = [.. rejected.Keys];
        return new MistakesView(homework, problems, shown, groups.ConvertAll(Describe))
        {
            IsForClass = forClass,
            IsSearching = search.IsWorking,
            Obstacle = search.Obstacle,
            Commented = await visibility
                .Comments.Select(comment => comment.SubmissionId)
                .Where(id => ids.Contains(id))
                .ToHashSetAsync(),
        };

        SharedMistake Describe(MistakeGroup group)
        {
            var members = group.Members.ToDictionary(one => one.SubmissionId, one => rejected[one.SubmissionId]);
            return new SharedMistake(
                group,
                [.. shown.Pupils.Where(pupil => members.ContainsKey(pupil.SubmissionId ?? 0))],
                BestFind(members, search.Inputs, present) ?? SmallestTest(members.Values)
            )
            {
                Fruitless = members.Keys.Select(search.Inputs.Searched.GetValueOrDefault).OfType<string>().FirstOrDefault(),
                IsStale = members.Values.Any(one => one.JudgingKey != judgingKey),
            };
        }
    }

    /// <summary>A file of one submission's run on a found input. Null if there is none that the viewer may see.</summary>
    /// <param name="input">The input's hash.</param>
    public async Task<Stream?> OpenAsync(Homework homework, long submissionId, string? input, RunFile file)
    {
        var problem = await classWork
            .SubmissionsOf(homework)
            .AsNoTracking()
            .Where(row => row.Id == submissionId)
            .Select(row => row.Problem)
            .SingleOrDefaultAsync();
        var known = problem is null ? [] : (await searches.ReadAsync(homework, problem)).Found;
        return known.Find(one => one.Input == input) is { } found && found.Trials.TryGetValue(submissionId, out var trial)
            ? blobs.TryOpen(
                file switch
                {
                    RunFile.Input => found.Input,
                    RunFile.Answer => found.Answer,
                    RunFile.Output => trial.Output,
                    _ => null,
                }
            )
            : null;
    }

    /// <summary>The input that most members fail, with their most common output. A shorter one wins a tie.</summary>
    private static FailedRun? BestFind(Dictionary<long, Rejected> members, MistakeInputs inputs, ProblemDefinition problem) =>
        (
            from found in inputs.Found
            let failing = found.Trials.Where(one => members.ContainsKey(one.Key) && one.Value.Fails()).ToList()
            from alike in failing.OrderBy(one => one.Key).GroupBy(one => one.Value.Symptom())
            let trial = alike.First().Value
            orderby failing.Count descending, alike.Count() descending, found.Length
            select new FailedRun(
                alike.First().Key,
                members[alike.First().Key].Language,
                problem,
                new TestReport(found.Sample ?? "", trial.Verdict, null, null, null, null, trial.Message)
                {
                    Files = new TestFiles(found.Input, found.Answer, trial.Output, trial.Stderr, trial.Picture),
                },
                failing.Count
            )
            {
                IsFound = true,
                Alike = alike.Count(),
                IsCut = trial.IsCut,
            }
        ).FirstOrDefault();

    private static FailedRun? SmallestTest(IReadOnlyCollection<Rejected> members)
    {
        if (members.MinBy(one => one.Smallest?.Size ?? long.MaxValue) is not { Smallest.Test: var test } chosen)
        {
            return null;
        }

        var key = chosen.Failure.Outcomes.First(outcome => outcome.Test == test.Name).Key;
        var failing = members.Count(one =>
            one.Failure.Outcomes.Any(outcome =>
                (outcome.Test, outcome.Key) == (test.Name, key) && outcome.Verdict != Verdict.AC
            )
        );
        return new FailedRun(chosen.Failure.SubmissionId, chosen.Language, chosen.Problem, test, failing);
    }
}
