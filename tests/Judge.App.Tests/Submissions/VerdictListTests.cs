using Judge.App.Contests;
using Judge.App.Submissions;
using Judge.App.Tests.Contests;
using Judge.Core;
using Judge.Core.Scoring;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.App.Tests.Submissions;

public sealed class VerdictListTests : ContestFixture
{
    private static readonly string[] Users = ["ana", "ben", "cy"];
    private static readonly string?[] Readers = [null, "ana", "cy", "jury"];

    private readonly Random random = new(1);

    /// <summary>The judgings that wait, each by its submission and its place among that submission's.</summary>
    private readonly List<(long Submission, int Place)> waiting = [];

    [Fact]
    public async Task Lists_equal_a_plain_query_through_rejudges_a_freeze_a_hidden_problem_and_the_reveal()
    {
        var contest = await AddContestAsync(
            "ioi",
            "sum",
            "freeze: '2:00'\nparticipants: [{ team: Pair, members: [ana, ben] }, cy]"
        );
        await ShowAsync(true);
        for (var minute = 0; minute < 400; minute += 4)
        {
            GoToMinute(minute);
            await (
                random.Next(10) switch
                {
                    < 4 => SubmitOneAsync(minute < 300 ? "cup" : null),
                    < 8 => FinishOneAsync(),
                    _ => RejudgeOneAsync(),
                }
            );
            await CompareAsync(Readers[random.Next(Readers.Length)]);
        }

        // The end of a contest opens its problem to practice, and a new contest on it hides it again.
        Func<Task>[] changes =
        [
            () => ShowAsync(false),
            () =>
                AddFileAsync(
                    "slug: next\ntitle: Next\nrules: ioi\nstart: 2028-01-01T09:00:00Z\nduration: '5:00'\nproblems: [sum]"
                ),
            () => UseAsync<Reveal>(reveal => reveal.StepAsync(contest.Id)),
            () => UseAsync<Reveal>(reveal => reveal.UnfreezeAsync(contest.Id)),
            () => ShowAsync(true),
        ];
        foreach (var change in changes)
        {
            await change();
            foreach (var reader in Readers)
            {
                Assert.NotEqual(0, await CompareAsync(reader));
            }
        }
    }

    private Task ShowAsync(bool isPublic) =>
        UseAsync<JudgeDb>(db => db.Problems.ExecuteUpdateAsync(set => set.SetProperty(row => row.IsPublic, isPublic)));

    private async Task SubmitOneAsync(string? contest) =>
        waiting.Add((await SubmitAsync(Users[random.Next(Users.Length)], "sum", contest), 0));

    private async Task FinishOneAsync()
    {
        if (waiting.Count > 0)
        {
            var next = waiting[random.Next(waiting.Count)];
            waiting.Remove(next);
            TestResult[] results = [Passed("a"), random.Next(2) == 0 ? Passed("b") : Failed("b")];
            await FinishAsync(next.Submission, next.Place, results);
        }
    }

    private Task RejudgeOneAsync() =>
        UseAsync<JudgeDb>(async db =>
        {
            if (await db.Judgings.OrderBy(row => row.Id).ToListAsync() is { Count: > 0 } all)
            {
                var earlier = all[random.Next(all.Count)];
                waiting.Add((earlier.SubmissionId, all.Count(row => row.SubmissionId == earlier.SubmissionId)));
                db.Judgings.Add(
                    new Judging
                    {
                        SubmissionId = earlier.SubmissionId,
                        RevisionId = earlier.RevisionId,
                        Reason = JudgingReason.Rejudge,
                    }
                );
                await db.SaveChangesAsync();
            }
        });

    /// <returns>How many submissions the reader was shown.</returns>
    private Task<int> CompareAsync(string? reader) =>
        AsAsync<IServiceProvider, int>(reader, async (services, visibility) =>
        {
            var (list, shown) = (ActivatorUtilities.CreateInstance<SubmissionList>(services, visibility), 0);
            foreach (var verdict in new[] { Verdict.AC, Verdict.WA })
            {
                var (paging, contest) = (new Paging(random.Next(1, 3), 4), random.Next(2) == 0 ? 1 : (int?)null);
                var expected = await visibility
                    .Verdicts.Where(row =>
                        row.Judging!.Verdict == verdict && (contest == null || row.ContestId == contest)
                    )
                    .OrderByDescending(row => row.Id)
                    .Select(row => row.Id)
                    .ToListAsync();
                var page = await list.ReadAsync(
                    new SubmissionFilter(Verdict: $"{verdict}"),
                    paging,
                    new ListScope(contest)
                );
                Assert.Equal(paging.Slice(expected).Items, page.Items.Select(row => row.Id));
                Assert.Equal(expected.Count, page.Total);
                shown += page.Total;
            }

            return shown;
        });
}
