using Judge.App.Standings;
using Judge.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Judge.Web.Api;

internal static class StandingsRoutes
{
    public static void MapStandings(this RouteGroupBuilder api) =>
        api.MapGet("/standings", ListAsync)
            .AllowAnonymous()
            .WithTags("Standings")
            .WithName("listStandings")
            .WithSummary("List the rows of the practice table, the best first")
            .Paged();

    private static async Task<Paged<StandingsRow>> ListAsync(
        string? problem,
        HttpRequest request,
        PracticeStandingsReader reader
    ) =>
        (await reader.ReadAsync(problem, request.Paging()))?.Rows
        ?? throw new BadInputException($"There is no public problem '{problem}'.");
}
