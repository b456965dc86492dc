using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Standings;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.ContestApi;

/// <summary>
/// Reads a contest as the ICPC Contest API shows it to a viewer. A method that takes a contest's ID in that API returns
/// null when no contest has it.
/// </summary>
public sealed class ContestApiReader(
    JudgeDb db,
    ContestReader contests,
    DefinitionCache definitions,
    OfferedLanguages languages,
    IMemoryCache cache
)
{
    private readonly TeamParts teamParts = new(db, definitions, cache);

    /// <summary>As on the site, everyone may know of every contest.</summary>
    public async Task<IEnumerable<ApiContest>> ListAsync() =>
        (await db.Contests.AsNoTracking().OrderBy(row => row.Id).ToListAsync()).Select(StandingsObjects.ContestOf);

    /// <param name="id">The contest's ID in the API, or its slug where that is too long to be the ID.</param>
    public async Task<Contest?> FindAsync(string id)
    {
        var stem = id.Split('_')[0];
        var candidates = await db
            .Contests.AsNoTracking()
            .Where(row => row.Slug == id || (stem != id && row.Slug.StartsWith(stem)))
            .ToListAsync();
        return candidates.Find(row => row.Slug == id || ApiIds.Of(row.Slug) == id);
    }

    /// <param name="earlier">The same viewer's last snapshot, whose unchanged parts the new one takes over.</param>
    public async Task<ContestSnapshot?> SnapshotAsync(Visibility visibility, string id, ContestSnapshot? earlier = null)
    {
        if (await StandingsAsync(visibility, id) is not { } standings)
        {
            return null;
        }

        var (teams, state) = (await teamParts.ReadAsync(visibility, standings), StandingsObjects.StateOf(standings));
        var parts = teams.ToDictionary(team => (object)team.Key, team => team.Value.Part);
        Add(ApiEndpoint.Contest, [StandingsObjects.ContestOf(standings.Contest)], _ => null);
        Add(ApiEndpoint.State, [state], _ => null);
        Add(ApiEndpoint.JudgementTypes, JudgementTypes.All, type => type.Id);
        Add(ApiEndpoint.Languages, LanguagesOf(teams.Values), language => language.Id);
        Add(ApiEndpoint.Problems, await ProblemsAsync(visibility, standings), problem => problem.Id);
        Add(ApiEndpoint.Accounts, await AccountsAsync(standings), account => account.Id);
        Add(ApiEndpoint.Awards, StandingsObjects.AwardsOf(standings), award => award.Id);
        var notes = await ContestReader.ClarificationsAsync(visibility, standings.Contest.Id);
        Add(ApiEndpoint.Clarifications, notes.SelectMany(note => MessagesOf(standings, note)), message => message.Id);
        return new ContestSnapshot(parts, state.Started);

        void Add<T>(ApiEndpoint endpoint, IEnumerable<T> objects, Func<T, string?> idOf) =>
            parts[endpoint] = new SnapshotPart(objects.Select(one => ApiItem.Of(endpoint, idOf(one), one))).Or(
                earlier?.Parts.GetValueOrDefault(endpoint)
            );
    }

    /// <summary>Write it with <see cref="ApiJson.Options"/>.</summary>
    public async Task<object?> ScoreboardAsync(Visibility visibility, string id) =>
        await StandingsAsync(visibility, id) is { } standings
            ? StandingsObjects.ScoreboardOf(standings, await teamParts.ReadAsync(visibility, standings))
            : null;

    /// <summary>A problem's default statement. Null unless the viewer may open it.</summary>
    public async Task<Statement?> StatementAsync(Visibility visibility, string id, string problemId) =>
        await FindAsync(id) is { } contest
        && (await ContestReader.ProblemsAsync(visibility, contest.Id)).Find(entry =>
            ApiIds.OfProblem(entry.Problem.Slug) == problemId
        )
            is { } found
        && await definitions.OfAsync(found.Problem) is { Statements: [var statement, ..] }
            ? statement
            : null;

    // Only the jury and the team know who asked. Others get a public answer as one message that quotes the question.
    private static IEnumerable<ApiClarification> MessagesOf(ContestStandings standings, Clarification note)
    {
        var contest = standings.Contest;
        var team =
            note.ParticipantId is { } id
            && standings.Board.RowOf(id) is not null
            && (standings.Viewer.IsJuryOf(contest) || standings.OwnRow?.Entrant.Id == id)
                ? $"{id}"
                : null;
        var question = note.Question is not null && team is not null ? $"{note.Id}" : null;
        if (question is not null)
        {
            yield return Message(question, note.Question!) with
            {
                FromTeamId = team,
            };
        }

        // A private message with no team, such as one to a virtual participant, would read as one to all.
        if (note.Answer is not null && (note.IsPublic || team is not null))
        {
            var quote = question is null && note.Question is { } text ? $"> {text.Replace("\n", "\n> ")}\n\n" : "";
            yield return Message($"{note.Id}-jury", quote + note.Answer) with
            {
                ToTeamId = note.IsPublic ? null : team,
                ReplyToId = question,
            };
        }

        ApiClarification Message(string messageId, string text) =>
            new(messageId, text, note.ChangedAt, contest.Pauses.Between(contest.Start, note.ChangedAt));
    }

    private async Task<ContestStandings?> StandingsAsync(Visibility visibility, string id)
    {
        var slug = id.Contains('_', StringComparison.Ordinal) ? (await FindAsync(id))?.Slug : id;
        var standings = slug is null ? null : await contests.StandingsAsync(visibility, slug, StandingsKind.Official);

        // Someone who competes virtually may not know the submissions that their own clock has yet to reach.
        return standings?.View.Phase == ContestPhase.Virtual && !visibility.Viewer.CanReadAllSubmissions
            ? standings with
            {
                Board = standings.Board.OnlyRowOf(null),
                HidesOthers = true,
            }
            : standings;
    }

    /// <summary>Those on offer, and any other that a submission is in.</summary>
    private IEnumerable<ApiLanguage> LanguagesOf(IEnumerable<TeamPart> teams) =>
        languages
            .All.Select(ApiLanguage.Of)
            .UnionBy(
                teams
                    .SelectMany(team => team.Languages)
                    .Distinct()
                    .Select(id => new ApiLanguage(id, id == SubmittedOutputs.Language ? "Output files" : id, [])),
                language => language.Id
            )
            .Select(language => language with { Id = ApiIds.Of(language.Id) });

    /// <summary>Of a problem that the viewer may not open, they get only what the standings show.</summary>
    private async Task<List<ApiProblem>> ProblemsAsync(Visibility visibility, ContestStandings standings)
    {
        var readable = await ContestReader.ProblemsAsync(visibility, standings.Contest.Id);
        List<ApiProblem> problems = [];
        foreach (var (place, column) in standings.Board.Columns.Index())
        {
            var id = ApiIds.OfProblem(column.Slug);
            var address = $"contests/{ApiIds.Of(standings.Contest.Slug)}/problems/{id}/statement";
            var open = readable.Find(entry => entry.ProblemId == column.ProblemId) is { } entry
                ? await definitions.OfAsync(entry.Problem)
                : null;
            problems.Add(
                new ApiProblem(id, column.Label, column.Problem.Title)
                {
                    Ordinal = place,
                    TimeLimit = open is null ? null : ApiJson.Seconds(open.Limits.Time),
                    TestDataCount = open?.Tests.Count ?? 0,
                    MaxScore = standings.Board.Rule.PenaltyMinutes is null ? column.Problem.MaxScore : null,
                    Statement = open?.Statements switch
                    {
                        [{ Pdf: not null }, ..] => [new ApiFile(address, "statement.pdf", "application/pdf")],
                        [_, ..] => [new ApiFile(address, "statement.md", "text/markdown")],
                        _ => null,
                    },
                }
            );
        }

        return problems;
    }

    /// <summary>Only the viewer's own.</summary>
    private async Task<List<ApiAccount>> AccountsAsync(ContestStandings standings)
    {
        var (viewer, team) = (standings.Viewer, standings.OwnRow?.Entrant.Id.ToString());
        var type =
            viewer.CanOperate ? "admin"
            : viewer.IsJuryOf(standings.Contest) ? "judge"
            : team is not null ? "team"
            : null;
        List<string?> names = viewer.UserId is { } userId
            ? await db.Users.Where(user => user.Id == userId).Select(user => user.UserName).ToListAsync()
            : [];
        return names.ConvertAll(name => new ApiAccount($"{viewer.UserId}", name!, type, type == "team" ? team : null));
    }
}
