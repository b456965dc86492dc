using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Standings;
using Judge.App.Teachers;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Seeds;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

/// <summary>
/// Creates, changes and deletes contests, by the same rules for the site and the command line. A change that would
/// publish something hidden throws <see cref="UnconfirmedPublicationException"/> unless it has consent.
/// </summary>
public sealed class ContestEditor(JudgeDb db, DefinitionCache definitions, ChangeFeed changes, TimeProvider clock)
{
    /// <param name="author">Becomes its owner. Null for the command line, which may use any problem.</param>
    public Task<Contest> AddAsync(ContestPlan plan, Consent? consent = null, Visibility? author = null) =>
        db.InTransactionAsync(async () =>
        {
            await RequireValidAsync(plan, contestId: 0);
            var contest = new Contest { Slug = plan.Slug };
            db.Contests.Add(contest);
            await db.SaveChangesAsync();
            if (author?.Viewer.UserId is { } ownerId)
            {
                await Managed.Contest(contest.Id).SetOwnerAsync(db, ownerId);
            }

            return await UpdateAsync(contest.Id, plan, consent, author);
        });

    /// <param name="author">One of its jury. Null for the command line, which may use any problem.</param>
    public Task<Contest> UpdateAsync(
        int contestId,
        ContestPlan plan,
        Consent? consent = null,
        Visibility? author = null
    ) => db.ChangeContestGuardedAsync(changes, contestId, consent, async contest =>
        {
            await RequireValidAsync(plan, contestId);
            if (
                author is { Viewer.HasAllowances: true }
                && plan.Description.Length > Math.Max(Bounds.TeacherDescription, contest.Description.Length)
            )
            {
                throw new BadInputException(
                    $"The description has {plan.Description.Length:N0} characters, and may have {Bounds.TeacherDescription:N0}."
                );
            }

            await SetTimesAsync(contest, plan, author);
            (contest.Slug, contest.Title, contest.Description) = (plan.Slug, plan.Title.Trim(), plan.Description);
            (contest.Rules, contest.Scoring, contest.IsOpen, contest.SharesSource) = (
                plan.Rule.Id,
                plan.Rule.Scoring,
                plan.IsOpen,
                plan.SharesSource
            );
            contest.Results = plan.Results ?? contest.Results;
            await SetProblemsAsync(contest, plan.Problems, author);
            SetRelease(contest, plan.Releases, author?.Viewer ?? Viewer.Jury);
            await db.UpdateScheduleAsync(contest, clock.GetUtcNow());
            return contest;
        });

    public Task DeleteAsync(int contestId, Consent? consent = null) =>
        db.GuardPublicationAsync(contestId, consent, async () =>
        {
            if (await db.Submissions.AnyAsync(row => row.ContestId == contestId))
            {
                throw new BadInputException(
                    "This contest has submissions, so it stays. Only a contest that has none can be deleted."
                );
            }

            await db.DiscardFinalsAsync(contestId);
            await db.SimilarityJob(SimilarityJobs.KeyOfContest(contestId)).ExecuteDeleteAsync();
            return await db.Contests.Where(row => row.Id == contestId).ExecuteDeleteAsync();
        });

    /// <inheritdoc cref="SettledResults.DropKeptAsync"/>
    public Task FollowPresentTestsAsync(int contestId) =>
        db.ChangeContestAsync(changes, contestId, _ => SettledResults.DropKeptAsync(db, contestId));

    /// <summary>Finds a published problem, and its default terms in a contest.</summary>
    /// <param name="author">Limits it to those that they may use in the contest. Null finds any.</param>
    /// <param name="contestId">0 for a new contest.</param>
    public async Task<(int Id, ContestTerms Defaults)> FindProblemAsync(
        string slug,
        Visibility? author = null,
        int contestId = 0
    )
    {
        var problems = author is { Viewer.CanEditAllProblems: false }
            ? author.ContestableProblems(contestId)
            : db.Problems;
        var problem = await problems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug)
            ?? throw new BadInputException($"There is no problem '{slug}'. Check its slug, or add the problem first.");
        return (problem.Id, (await definitions.OfAsync(problem)).ContestTerms);
    }

    /// <param name="contest">With its problems loaded.</param>
    private static void SetRelease(Contest contest, bool? releases, Viewer author)
    {
        // Turning the release on is a newer decision than any "Hide it" on the author's own problems.
        if (releases == true && contest.KeepsProblemsHidden)
        {
            contest.Problems.ForEach(entry => entry.IsHiddenAgain &= !author.CanEditProblem(entry.ProblemId));
        }

        contest.KeepsProblemsHidden = !releases ?? contest.KeepsProblemsHidden;
    }

    private async Task SetTimesAsync(Contest contest, ContestPlan plan, Visibility? author)
    {
        var (now, exam) = (clock.GetUtcNow(), plan.Exam ?? contest.ExamRules);
        await RequireFitForExamAsync(contest, plan, exam, author);
        var official = await db.OfficialIn(contest).ToListAsync();

        // Only an exam that has started has a page on which to end a pause.
        if (!exam.IsOn || plan.Start > now)
        {
            contest.SetPauses(contest.Pauses.Resume(now), official, now);
        }

        var extras = official.ConvertAll(contest.ExtraTimeOf);
        (contest.Start, contest.End, contest.FreezeAt) = (
            plan.Start,
            contest.Pauses.After(plan.Start, plan.Duration),
            FreezeUnder(plan, contest)
        );
        var rules = exam.IsOn ? exam : new ExamRules(IsOn: false);
        (contest.IsExam, contest.ExamAddresses) = (rules.IsOn, $"{rules.Addresses}");
        (contest.IsOneBrowser, contest.Window) = (rules.IsOneBrowser, rules.Window);
        foreach (var (participant, extra) in official.Zip(extras))
        {
            contest.Schedule(participant, extra, now);
        }
    }

    private async Task RequireFitForExamAsync(Contest contest, ContestPlan plan, ExamRules exam, Visibility? author)
    {
        if (exam.FaultWith(plan.Duration, plan.Freeze > TimeSpan.Zero) is { } fault)
        {
            throw new BadInputException(fault);
        }

        if (
            (exam is { IsOn: true, Window: not null }) != (contest.Window is not null)
            && await db.Submissions.AnyAsync(row => row.ContestId == contest.Id && row.ParticipantId != null)
        )
        {
            throw new BadInputException(
                "Participants have submitted, so the personal window can be changed, but not added or removed. "
                    + "That would change the times of their submissions."
            );
        }

        if (exam.IsOn && !contest.IsExam && author is not null)
        {
            var inClasses = db
                .Enrolments.Where(row =>
                    db.ContestClasses.Any(given => given.ContestId == contest.Id && given.ClassId == row.ClassId)
                )
                .Select(row => row.UserId);
            await Roster.RequireExaminableAsync(
                db.OfficialIn(contest)
                    .SelectMany(row => row.Members)
                    .Select(member => member.User)
                    .Where(user => !inClasses.Contains(user.Id)),
                author
            );
        }
    }

    /// <summary>
    /// When the freeze starts under a new plan. A plan counts it back from the end, so a new end would move it. One
    /// that has begun stays where it is, unless the plan gives it another length or leaves it outside the contest.
    /// </summary>
    private DateTimeOffset? FreezeUnder(ContestPlan plan, Contest contest)
    {
        if (plan.Freeze is not { Ticks: > 0 } length)
        {
            return null;
        }

        // A form shows whole seconds.
        return
            contest.FreezeAt is { } begun
            && begun <= clock.GetUtcNow()
            && (contest.FreezeLength - length)?.Duration() < TimeSpan.FromSeconds(1)
            && plan.Start <= begun
            && begun < contest.Pauses.After(plan.Start, plan.Duration)
            ? begun
            : contest.Pauses.After(plan.Start, plan.Duration - length);
    }

    private async Task RequireValidAsync(ContestPlan plan, int contestId)
    {
        if (plan.Faults().Select(fault => fault.Message).ToList() is { Count: > 0 } faults)
        {
            throw new BadInputException(string.Join(" ", faults));
        }

        if (await db.Contests.AnyAsync(row => row.Slug == plan.Slug && row.Id != contestId))
        {
            throw new BadInputException(
                $"There is already a contest '{plan.Slug}'. Choose another slug, or edit that contest on the site."
            );
        }
    }

    private async Task SetProblemsAsync(Contest contest, IReadOnlyList<ProblemPlan> problems, Visibility? author)
    {
        var dropped = await db
            .ContestProblems.Where(row => row.ContestId == contest.Id)
            .ToDictionaryAsync(row => row.ProblemId);
        foreach (var (position, plan) in problems.Index())
        {
            var (id, defaults) = await FindProblemAsync(plan.Slug, author, contest.Id);
            var earlierFinalTests = dropped.GetValueOrDefault(id)?.Terms.FinalTests;
            if (!dropped.Remove(id, out var entry))
            {
                // If the authors of a borrowed problem hide it later, this contest's end must not release it.
                var isBorrowed = author?.Viewer.CanEditProblem(id) == false;
                contest.Problems.Add(
                    entry = new ContestProblem
                    {
                        ProblemId = id,
                        Terms = defaults,
                        IsHiddenAgain = isBorrowed,
                    }
                );
            }

            (entry.Position, entry.Terms) = (position, plan.Terms ?? entry.Terms);
            if (entry.Terms.FinalTests is { } tests && tests != earlierFinalTests)
            {
                var problem = await db.Problems.AsNoTracking().SingleAsync(row => row.Id == id);
                if ((await definitions.OfAsync(problem)).FinalObstacle() is { } obstacle)
                {
                    throw new BadInputException($"The problem '{plan.Slug}' cannot have final tests. {obstacle}");
                }
            }
        }

        List<int> ids = [.. dropped.Keys];
        if (
            await db
                .Submissions.Where(row => row.ContestId == contest.Id && ids.Contains(row.ProblemId))
                .Select(row => row.Problem.Slug)
                .FirstOrDefaultAsync() is
            { } slug
        )
        {
            throw new BadInputException(
                $"The problem '{slug}' has submissions in this contest, so it cannot be taken out."
            );
        }

        foreach (var id in ids)
        {
            await db.DiscardFinalsAsync(contest.Id, id);
        }

        db.ContestProblems.RemoveRange(dropped.Values);
    }
}
