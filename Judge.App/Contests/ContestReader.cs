using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

/// <summary>
/// Reads contests as a viewer may see them, for pages, their live updates and the API. A method that takes a slug
/// returns null when no contest has it.
/// </summary>
public sealed class ContestReader(
    JudgeDb db,
    ScoreboardReader scoreboards,
    DefinitionCache definitions,
    TimeProvider clock
)
{
    /// <summary>Running and upcoming contests come first, soonest first. Finished ones follow, latest first.</summary>
    public async Task<Paged<ContestView>> ListAsync(Visibility visibility, Paging paging)
    {
        var now = clock.GetUtcNow();
        var contests = await db
            .Contests.AsNoTracking()
            .OrderBy(row => row.ClosesAt <= now)
            .ThenBy(row => row.ClosesAt <= now ? now : row.Start)
            .ThenByDescending(row => row.Start)
            .ThenBy(row => row.Id)
            .Skip(paging.Skipped)
            .Take(paging.PageSize)
            .ToListAsync();
        var own = await visibility.Participations.AsNoTracking().ToListAsync();
        return paging.Of(
            contests.ConvertAll(contest => new ContestView(contest, own.Find(row => row.ContestId == contest.Id), now)),
            await db.Contests.CountAsync()
        );
    }

    public Task<ContestView?> ReadAsync(Visibility visibility, string slug) =>
        ReadAsync(visibility, db.Contests.Where(row => row.Slug == slug));

    /// <summary>The contest that a submission was made in. Null for practice, and for a hidden submission.</summary>
    public Task<ContestView?> OfSubmissionAsync(Visibility visibility, long submissionId)
    {
        var ids = visibility.Submissions.Where(row => row.Id == submissionId).Select(row => row.ContestId);
        return ReadAsync(visibility, db.Contests.Where(row => ids.Contains(row.Id)));
    }

    /// <param name="kind">Null for the table that the viewer competes in.</param>
    /// <param name="asPublic">
    /// Applies the freeze as for a visitor, whoever asks. It is for a screen that an audience can see.
    /// </param>
    /// <param name="forParticipants">
    /// Says that all who get the table take part officially, though it is read as a visitor so that they can share it.
    /// </param>
    public async Task<ContestStandings?> StandingsAsync(
        Visibility visibility,
        string slug,
        StandingsKind? kind,
        bool asPublic = false,
        bool forParticipants = false
    )
    {
        if (await db.Contests.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug) is not { } contest)
        {
            return null;
        }

        var audience = asPublic ? new Visibility(db, Viewer.Anonymous) : visibility;
        var view = new ContestView(contest, await audience.ParticipantAsync(contest.Id), clock.GetUtcNow());
        var shown = kind ?? view.OwnTable;
        var isRunning = view.Phase switch
        {
            ContestPhase.Virtual => shown == StandingsKind.Virtual,
            ContestPhase.Running or ContestPhase.ExtraTime => shown != StandingsKind.Upsolving,
            _ => false,
        };
        var standings = new ContestStandings(
            view,
            shown,
            await scoreboards.ReadAsync(audience, contest, shown),
            audience.Viewer
        )
        {
            Audience = visibility.ResultsOf(contest),
            IsProvisional = isRunning && !audience.Viewer.IsJuryOf(contest) && await HasProvisionalScoresAsync(contest),
            Finals =
                shown == StandingsKind.Official && view.Phase == ContestPhase.Over ? await FinalsAsync(contest) : [],
        };
        return
            (forParticipants && standings.Audience == ResultsAudience.Participants)
            || await visibility.SeesOthersInAsync(contest)
            ? standings
            : standings with
            {
                Board = view.HidesProblems
                    ? new Scoreboard(contest.Rule, [], [], [])
                    : standings.Board.OnlyRowOf(standings.OwnRow?.Entrant.Id),
                HidesOthers = true,
            };
    }

    /// <summary>The questions, answers and announcements that the viewer may see, newest first.</summary>
    public static Task<List<Clarification>> ClarificationsAsync(Visibility visibility, int contestId) =>
        visibility
            .Clarifications.AsNoTracking()
            .Include(message => message.Participant)
            .Where(message => message.ContestId == contestId)
            .OrderByDescending(message => message.ChangedAt)
            .ThenByDescending(message => message.Id)
            .ToListAsync();

    /// <summary>The contest's problems whose statements the viewer may open, in the contest's order.</summary>
    public static Task<List<ContestProblem>> ProblemsAsync(Visibility visibility, int contestId)
    {
        var readable = visibility.Problems;
        return visibility
            .ContestProblems.AsNoTracking()
            .Include(row => row.Problem)
            .Where(row => row.ContestId == contestId && readable.Any(problem => problem.Id == row.ProblemId))
            .OrderBy(row => row.Position)
            .ToListAsync();
    }

    /// <summary>The problems that the viewer can choose for a contest, with those that it has, by title.</summary>
    /// <param name="contestId">Of a contest that the viewer is the jury of, or 0 for a new one.</param>
    public static Task<List<Problem>> ProblemChoicesAsync(Visibility visibility, int contestId) =>
        visibility.ContestableProblems(contestId).AsNoTracking().OrderBy(problem => problem.Title).ToListAsync();

    private async Task<ContestView?> ReadAsync(Visibility visibility, IQueryable<Contest> chosen)
    {
        if (await chosen.AsNoTracking().SingleOrDefaultAsync() is not { } contest)
        {
            return null;
        }

        var (messages, jury) = (
            visibility.Clarifications.AsNoTracking().Where(message => message.ContestId == contest.Id),
            visibility.Viewer.IsJuryOf(contest)
        );
        return new ContestView(contest, await visibility.ParticipantAsync(contest.Id), clock.GetUtcNow())
        {
            Latest = await messages
                .Where(message => message.Answer != null)
                .OrderByDescending(message => message.ChangedAt)
                .ThenByDescending(message => message.Id)
                .FirstOrDefaultAsync(),
            Messages = await messages.CountAsync(message => jury ? message.Answer == null : message.Answer != null),
            HasScoredProblem = (jury || contest.IsOver(clock.GetUtcNow())) && await HasScoredProblemAsync(contest),
        };
    }

    private async Task<bool> HasScoredProblemAsync(Contest contest)
    {
        foreach (
            var id in await db
                .ContestProblems.Where(row => row.ContestId == contest.Id)
                .Select(row => row.Problem.RevisionId!.Value)
                .ToListAsync()
        )
        {
            if ((await definitions.OfRevisionAsync(id)).Objective is not null)
            {
                return true;
            }
        }

        return false;
    }

    private async Task<List<FinalProgress>> FinalsAsync(Contest contest)
    {
        List<FinalProgress> finals = [];
        var entries = db
            .ContestProblems.AsNoTracking()
            .Where(row =>
                row.ContestId == contest.Id
                && (row.Terms.FinalTests != null || row.FinalRevisionId != null || row.KeptRevisionId != null)
            );
        foreach (var entry in await entries.OrderBy(row => row.Position).ToListAsync())
        {
            finals.Add(await FinalProgress.ReadAsync(db, entry) with { Fault = null });
        }

        return finals;
    }

    private async Task<bool> HasProvisionalScoresAsync(Contest contest)
    {
        var terms = await db
            .ContestProblems.Where(row => row.ContestId == contest.Id)
            .Select(row => row.Terms)
            .ToListAsync();
        return terms.Exists(problem => problem.IsProvisional);
    }
}
