using System.Text.Json;
using System.Text.Json.Serialization;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Api;

/// <summary>
/// The JSON API. A route refuses a request by throwing: <see cref="BadInputException"/> for status 400, and
/// <see cref="BadHttpRequestException"/> for any other. The message becomes the problem's detail.
/// </summary>
internal static class ApiRoutes
{
    public const string Root = "/api/v1";
    private const string Description = $"{Root}/openapi.json";

    public static void AddApi(this IServiceCollection services)
    {
        services.AddSingleton<IAuthorizationMiddlewareResultHandler, ApiRefusals>();
        services.AddOpenApi(ApiDescription.Configure);
        services.AddProblemDetails(problems => problems.CustomizeProblemDetails = Explain);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(
                new JsonStringEnumConverter<JudgingStatus>(JsonNamingPolicy.CamelCase)
            );
        });
    }

    public static void MapApi(this WebApplication app)
    {
        app.MapOpenApi("/api/{documentName:regex(^v1$)}/openapi.json").AllowAnonymous();
        var api = app.MapGroup(Root)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status401Unauthorized);
        api.MapSubmissions();
        api.MapCatalogue();
        api.MapStandings();
        api.MapContests();
        api.MapClasses();
    }

    public static Paging Paging(this HttpRequest request) =>
        Core.Paging.Parse(request.Query["page"], request.Query["pageSize"]);

    private static void Explain(ProblemDetailsContext context)
    {
        var (problem, request, response) = (
            context.ProblemDetails,
            context.HttpContext.Request,
            context.HttpContext.Response
        );
        var isContestApi = context.HttpContext.IsUnder(ApiPaths.ContestApi);
        problem.Extensions.Remove("traceId");
        problem.Detail ??= (context.Exception, problem.Status) switch
        {
            (BadInputException or BadHttpRequestException, _) => context.Exception.Message,
            (_, StatusCodes.Status404NotFound) when isContestApi =>
                $"There is nothing at {request.Path}. A contest lists its endpoints at contests/ID/access.",
            (_, StatusCodes.Status404NotFound) =>
                $"There is nothing at {request.Path}. The routes are listed in {Description}.",
            (_, StatusCodes.Status405MethodNotAllowed) =>
                $"{request.Path} does not take {request.Method}. Use {response.Headers.Allow}.",
            (_, >= StatusCodes.Status500InternalServerError) =>
                "The fault is ours, and it is in the server's log. Try again, and tell an admin if it persists.",
            _ => null,
        };
        if (problem.Status == StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = isContestApi ? "Basic realm=\"Contest API\"" : BearerToken.Scheme;
        }

        // Its specification has these names for the status and the detail.
        if (isContestApi)
        {
            (problem.Extensions["code"], problem.Extensions["message"]) = (
                problem.Status,
                problem.Detail ?? problem.Title
            );
        }
    }
}
