using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

/// <summary>
/// Decides whether a submission is allowed, and whether it counts as practice, competing or upsolving.
/// </summary>
public sealed class Admission(JudgeDb db, Roster roster)
{
    /// <summary>
    /// Counts a participant's submissions against a problem's cap. One that ended in a judge error is not counted, nor
    /// is one that the jury set aside.
    /// </summary>
    public Task<int> CountUsedAsync(int participantId, int problemId) =>
        db.Submissions.CountAsync(row =>
            row.ParticipantId == participantId
            && row.ProblemId == problemId
            && !row.IsSetAside
            && row.Judging!.Verdict != Verdict.JE
        );

    /// <summary>Call it in the transaction that stores the submission.</summary>
    internal async Task<(Problem Problem, int? ContestId, int? ParticipantId)> AdmitAsync(
        Visibility author,
        string? problemSlug,
        string? contestSlug,
        DateTimeOffset now
    )
    {
        if (author.Viewer.Exam is { } exam && contestSlug != exam.Slug)
        {
            throw new BadInputException($"You are taking the exam {exam.Title}, so you can submit only there.");
        }

        if (string.IsNullOrEmpty(contestSlug))
        {
            return (await RequirePracticeAsync(author, problemSlug), null, null);
        }

        var contest = await db.Contests.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == contestSlug)
            ?? throw new BadInputException($"There is no contest '{contestSlug}'.");
        if (!contest.HasStarted(now))
        {
            throw new BadInputException(
                $"{contest.Title} has not started. It takes submissions from {ContestTimes.InUtc(contest.Start)}."
            );
        }

        var participant = await author.ParticipantAsync(contest.Id);
        if (contest.IsExam && !contest.IsOver(now))
        {
            RequireSitting(author.Viewer, contest, participant, now);
        }

        var entry = await db
            .ContestProblems.AsNoTracking()
            .Include(row => row.Problem)
            .SingleOrDefaultAsync(row => row.ContestId == contest.Id && row.Problem.Slug == problemSlug)
            ?? throw new BadInputException($"{contest.Title} has no problem '{problemSlug}'.");
        if (participant?.IsCompeting(now) != true)
        {
            if (contest.IsOver(now))
            {
                return await author.Problems.AnyAsync(row => row.Id == entry.ProblemId)
                    ? (await RequirePracticeAsync(author, problemSlug), contest.Id, null)
                    : throw new BadInputException(
                        $"{contest.Title} is over, and its problem '{problemSlug}' is hidden, so it takes no upsolving."
                    );
            }

            participant =
                now < contest.End && participant is null
                    ? await roster.JoinAsync(contest.Id, author.Viewer.UserId!.Value)
                    : throw new BadInputException(
                        $"Your time in {contest.Title} is over. "
                            + $"Upsolving opens at {ContestTimes.InUtc(contest.ClosesAt)}, when everyone has finished."
                    );
        }

        if (participant.Status == ParticipantStatus.Disqualified)
        {
            throw new BadInputException(
                $"The jury has disqualified you from {contest.Title}, so you cannot submit in it."
            );
        }

        if (participant.IsVirtual)
        {
            await RequireNotCompetingAsync(author.Competing.Where(row => row.ContestId != contest.Id), entry.Problem);
        }

        return entry.Terms.MaxSubmissions is { } cap && await CountUsedAsync(participant.Id, entry.ProblemId) >= cap
            ? throw new BadInputException(
                $"{entry.Problem.Title} takes at most {cap} submissions in this contest, "
                    + "and you have used them all. You can send more after the end."
            )
            : (entry.Problem, contest.Id, participant.Id);
    }

    /// <summary>
    /// The viewer must have been in the exam when the request began, since only then were its address and browser
    /// checked. Submitting does not join an exam, as it joins an open contest.
    /// </summary>
    private static void RequireSitting(Viewer author, Contest exam, Participant? participant, DateTimeOffset now)
    {
        if (exam.IsPaused(now))
        {
            throw new BadInputException($"{exam.Title} is paused. Submit again when it goes on.");
        }

        var hasNoWindow = exam.Window is not null && participant is not { IsWaiting: false };
        if (hasNoWindow || (author.Exam?.ContestId != exam.Id && !author.IsJuryOf(exam)))
        {
            throw new BadInputException(
                now >= participant?.End
                    ? $"Your time in {exam.Title} is over."
                    : $"{exam.Title} is an exam. Open its page, and start it there."
            );
        }
    }

    // A participant may not submit a problem outside the contest in which they compete on it. They could otherwise test
    // a solution with no penalty and no cap, and see its final score.
    private static async Task RequireNotCompetingAsync(IQueryable<ContestProblem> competing, Problem problem)
    {
        if (
            await competing
                .Where(row => row.ProblemId == problem.Id)
                .Select(row => row.Contest)
                .AsNoTracking()
                .FirstOrDefaultAsync() is
            { } contest
        )
        {
            throw new BadInputException(
                $"You are competing on {problem.Title} in {contest.Title}. "
                    + $"Until that is over, submit it there, to the contest '{contest.Slug}'."
            );
        }
    }

    private static async Task<Problem> RequirePracticeAsync(Visibility author, string? slug)
    {
        var problem = await author.Problems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug)
            ?? throw new BadInputException($"There is no problem '{slug}'.");
        await RequireNotCompetingAsync(author.Competing, problem);
        return problem.IsPublic || await author.PracticeProblems.AnyAsync(row => row.Id == problem.Id)
            ? problem
            : throw new BadInputException(
                $"{problem.Title} is set in a running contest. Submit it there, or practise it after the end."
            );
    }
}
