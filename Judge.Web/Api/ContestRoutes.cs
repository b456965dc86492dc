using System.Text.Json.Serialization;
using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Standings;
using Judge.Core;
using Judge.Core.Standings;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Judge.Web.Api;

internal static class ContestRoutes
{
    public static void MapContests(this RouteGroupBuilder api)
    {
        var contests = api.MapGroup("/contests").WithTags("Contests");
        contests
            .MapGet("", ListAsync)
            .AllowAnonymous()
            .WithName("listContests")
            .WithSummary("List contests: those that run or are to come, then those that are over")
            .Paged();
        contests
            .MapGet("/{slug}/scoreboard", ScoreboardAsync)
            .AllowAnonymous()
            .WithName("getScoreboard")
            .WithSummary("Read a contest's standings, as far as the caller may see them")
            .ProducesProblem(StatusCodes.Status404NotFound);
    }

    private static async Task<Paged<ContestItem>> ListAsync(
        HttpRequest request,
        ContestReader reader,
        Visibility visibility
    )
    {
        var paging = request.Paging();
        var page = await reader.ListAsync(visibility, paging);
        return paging.Of([.. page.Items.Select(ContestItem.Of)], page.Total);
    }

    private static async Task<ScoreboardDocument> ScoreboardAsync(
        string slug,
        string? view,
        ContestReader reader,
        Visibility visibility
    )
    {
        var standings = await reader.StandingsAsync(
            visibility,
            slug,
            StandingsKinds.Parse(view) ?? StandingsKind.Official
        ) ?? throw new BadHttpRequestException($"There is no contest '{slug}'.", StatusCodes.Status404NotFound);
        var rows = standings.Board.Rows.Select(row => new ScoreboardRow(
            row.Rank,
            row.Entrant.Name,
            row.Entrant.Members,
            row.Entrant.IsVirtual,
            row.Score,
            row.Penalty,
            [
                .. standings.Board.Columns.Zip(row.Cells, (column, cell) =>
                    new ScoreboardCell(
                        column.Slug,
                        cell.Score,
                        cell.Attempts,
                        cell.Pending,
                        cell.Minute,
                        cell.IsFirstToSolve,
                        cell.Objective
                    )
                ),
            ]
        )
        {
            Unranked = row.Entrant.Status == ParticipantStatus.Unranked,
            Disqualified = row.Entrant.Status == ParticipantStatus.Disqualified,
        });
        return new ScoreboardDocument(
            ContestItem.Of(standings.View),
            standings.IsFrozen,
            standings.IsProvisional,
            [.. rows]
        );
    }
}

internal sealed record ContestItem(
    string Slug,
    string Title,
    string Rules,
    DateTimeOffset Start,
    DateTimeOffset End,
    DateTimeOffset? FreezeAt,
    bool Open
)
{
    public static ContestItem Of(ContestView view) => Of(view.Contest, view.Now);

    private static ContestItem Of(Contest contest, DateTimeOffset now) =>
        new(
            contest.Slug,
            contest.Title,
            contest.Rule.Name,
            contest.Start,
            contest.Pauses.IfResumed(contest.End, now),
            contest.FreezeAt is { } freeze ? contest.Pauses.IfResumed(freeze, now) : null,
            contest.IsOpen
        );
}

internal sealed record ScoreboardDocument(
    ContestItem Contest,
    bool Frozen,
    bool Provisional,
    IReadOnlyList<ScoreboardRow> Rows
);

internal sealed record ScoreboardRow(
    int? Rank,
    string Participant,
    IReadOnlyList<string> Members,
    bool Virtual,
    double Score,
    int Penalty,
    IReadOnlyList<ScoreboardCell> Problems
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Unranked { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Disqualified { get; init; }
}

internal sealed record ScoreboardCell(
    string Problem,
    double Score,
    int Attempts,
    int Pending,
    int? Minute,
    bool FirstToSolve,
    double? Objective
);
