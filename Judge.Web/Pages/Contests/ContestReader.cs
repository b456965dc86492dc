using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Contests;

/// <summary>
/// Loads a contest for its pages, their live updates and the API. Null means that there is none of that slug.
/// </summary>
internal sealed class ContestReader(JudgeDb db, Visibility visibility, ScoreboardReader scoreboards, TimeProvider clock)
{
    /// <summary>Those that run or are to come, the soonest first; then those that are over, the latest first.</summary>
    public async Task<Paged<ContestView>> ListAsync(Paging paging)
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

    public async Task<ContestView?> ReadAsync(string slug)
    {
        if (await db.Contests.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug) is not { } contest)
        {
            return null;
        }

        var (notes, jury) = (
            visibility.Clarifications.AsNoTracking().Where(note => note.ContestId == contest.Id),
            visibility.Viewer.IsJuryOf(contest)
        );
        return new ContestView(contest, await visibility.ParticipantAsync(contest.Id), clock.GetUtcNow())
        {
            Latest = await notes
                .Where(note => note.Answer != null)
                .OrderByDescending(note => note.ChangedAt)
                .ThenByDescending(note => note.Id)
                .FirstOrDefaultAsync(),
            Messages = await notes.CountAsync(note => jury ? note.Answer == null : note.Answer != null),
        };
    }

    /// <param name="kind">Null for the table that the reader competes in.</param>
    /// <param name="asPublic">What a visitor sees, whoever asks: for a screen that the hall can see.</param>
    public async Task<StandingsView?> StandingsAsync(
        string slug,
        StandingsKind? kind,
        bool asPublic = false,
        int? page = null
    )
    {
        if (await db.Contests.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug) is not { } contest)
        {
            return null;
        }

        var reader = asPublic ? new Visibility(db, Viewer.Anonymous) : visibility;
        var view = new ContestView(contest, await reader.ParticipantAsync(contest.Id), clock.GetUtcNow());
        var shown = kind ?? (view.Phase == Phase.Virtual ? StandingsKind.Virtual : StandingsKind.Official);
        var narrowed =
            !reader.Viewer.IsJuryOf(contest)
            && (shown, view.Phase)
                is
                    (StandingsKind.Virtual, Phase.Virtual)
                    or
                    (not StandingsKind.Upsolving, Phase.Running or Phase.ExtraTime);
        return new StandingsView(view, shown, await scoreboards.ReadAsync(reader, contest, shown), reader.Viewer)
        {
            WantedPage = page,
            IsProvisional =
                narrowed
                && (
                    await reader
                        .ContestProblems.Where(row => row.ContestId == contest.Id)
                        .Select(row => row.Terms)
                        .ToListAsync()
                ).Exists(terms => terms.IsProvisional),
        };
    }

    /// <summary>The newest first.</summary>
    public async Task<List<Clarification>> ClarificationsAsync(int contestId) =>
        await visibility
            .Clarifications.AsNoTracking()
            .Include(note => note.Participant)
            .Where(note => note.ContestId == contestId)
            .OrderByDescending(note => note.ChangedAt)
            .ThenByDescending(note => note.Id)
            .ToListAsync();
}
