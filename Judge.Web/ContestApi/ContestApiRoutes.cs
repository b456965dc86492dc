using System.Buffers;
using System.Reflection;
using System.Text;
using Judge.App.ContestApi;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data.Storage;
using Judge.Web.Components;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace Judge.Web.ContestApi;

/// <summary>The ICPC Contest API, for reading. In each address, the slug is the contest's ID in that API.</summary>
internal static class ContestApiRoutes
{
    private const string Version = "2023-06",
        JsonType = "application/json";

    public static void AddContestApi(this IServiceCollection services) =>
        services.AddCors().AddSingleton<FeedSources>().AddSingleton<FeedTokens>().AddTransient<EventFeed>();

    public static void MapContestApi(this IEndpointRouteBuilder app)
    {
        // Any page may call it, as the specification asks. The site's cookie counts for nothing here, and with the
        // origin "*" a browser lets no page use a password that it remembers.
        var api = app.MapGroup(ApiPaths.ContestApi)
            .ExcludeFromDescription()
            .AllowAnonymous()
            .RequireCors(cors =>
                cors.AllowAnyOrigin().WithMethods(HttpMethods.Get).WithHeaders(HeaderNames.Authorization)
            );
        api.MapGet("", Describe);
        api.MapGet("/contests", async (ContestApiReader reader) => Json(await reader.ListAsync()));
        var contest = api.MapGroup("/contests/{slug}");
        contest.MapGet("", async ([AsParameters] Call call) => Json((await call.SnapshotAsync()).Contest));
        contest.MapGet("/state", async ([AsParameters] Call call) => Json((await call.SnapshotAsync()).State));
        contest.MapGet("/access", AccessAsync);
        contest.MapGet("/account", AccountAsync);
        contest.MapGet("/scoreboard", ScoreboardAsync);
        contest.MapGet("/event-feed", (string slug, EventFeed feed, HttpContext http) => feed.SendAsync(http, slug));
        contest.MapGet("/problems/{problem}/statement", StatementAsync);
        contest.MapGet("/submissions/{id:long}/files", SourceAsync);
        contest.MapGet("/{collection}", ListAsync);
        contest.MapGet("/{collection}/{id}", FindAsync);
    }

    public static BadHttpRequestException NoContest(string slug) =>
        NotFound($"There is no contest '{slug}'. They are listed at {ApiPaths.ContestApi}/contests.");

    private static BadHttpRequestException NotFound(string message) => new(message, StatusCodes.Status404NotFound);

    private static ApiEndpoint EndpointOf(string name) =>
        ApiEndpoint.Collections.FirstOrDefault(endpoint => endpoint.Name == name)
        ?? throw NotFound($"A contest has no '{name}'. Its endpoint 'access' lists what it has.");

    private static IResult Json(object value) => Results.Json(value, ApiJson.Options);

    private static IResult Json(ApiItem item) => Results.Text(item.Json.Span, JsonType);

    private static IResult Describe() =>
        Json(
            new
            {
                Version,
                VersionUrl = $"https://ccs-specs.icpc.io/{Version}/contest_api",
                Provider = new
                {
                    Name = "Judge",
                    Version = typeof(ContestApiRoutes)
                        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
                        ?.InformationalVersion,
                },
            }
        );

    private static async Task<IResult> AccessAsync(string slug, ContestApiReader reader) =>
        await reader.FindAsync(slug) is null ? throw NoContest(slug) : Json(ApiEndpoint.Access);

    private static async Task<IResult> AccountAsync([AsParameters] Call call) =>
        Json(
            (await call.SnapshotAsync()).Account ?? throw NotFound("A visitor has no account. Send a name and a token.")
        );

    private static async Task<IResult> ScoreboardAsync([AsParameters] Call call) =>
        call.Http.Request.Query["group_id"] is [{ Length: > 0 } group, ..]
            ? throw new BadInputException($"There is no group '{group}'. Leave group_id out.")
            : Json(await call.Reader.ScoreboardAsync(call.Visibility, call.Slug) ?? throw NoContest(call.Slug));

    private static async Task ListAsync([AsParameters] Call call, string collection)
    {
        var (endpoint, query, response) = (EndpointOf(collection), call.Http.Request.Query, call.Http.Response);
        var filters = endpoint.Filters.Where(query.ContainsKey).ToDictionary(name => name, name => $"{query[name]}");
        var items = call.Items.ListAsync(call.Visibility, await call.SnapshotAsync(), endpoint, filters);
        var (body, isFirst) = (response.BodyWriter, true);
        response.ContentType = JsonType;
        await foreach (var item in items.WithCancellation(call.Http.RequestAborted))
        {
            body.Write(isFirst ? "["u8 : ","u8);
            body.Write(item.Json.Span);
            isFirst = false;
            await body.FlushWhenFullAsync(call.Http.RequestAborted);
        }

        body.Write(isFirst ? "[]"u8 : "]"u8);
    }

    private static async Task<IResult> FindAsync([AsParameters] Call call, string collection, string id) =>
        Json(
            await call.Items.FindAsync(call.Visibility, await call.SnapshotAsync(), EndpointOf(collection), id)
                ?? throw NotFound($"You can see no '{id}' among the contest's {collection}.")
        );

    private static async Task<IResult> StatementAsync([AsParameters] Call call, string problem, BlobStore blobs) =>
        await call.Reader.StatementAsync(call.Visibility, call.Slug, problem) switch
        {
            { Pdf: null, Markdown: var text } => Results.Text(text, "text/markdown", Encoding.UTF8),
            { Pdf: { } blob } when blobs.Contains(blob) => Results.File(blobs.PathOf(blob), "application/pdf"),
            _ => throw NotFound($"You can see no statement of a problem '{problem}' in this contest."),
        };

    private static async Task<IResult> SourceAsync(
        [AsParameters] Call call,
        long id,
        SubmissionReader submissions,
        OfferedLanguages languages,
        BlobStore blobs
    )
    {
        var contest = await call.Reader.FindAsync(call.Slug) ?? throw NoContest(call.Slug);
        if (
            await submissions.ReadAsync(id) is not { } view
            || view.Row.Contest != contest.Slug
            || await submissions.ReadSourceAsync(view) is not { } source
        )
        {
            throw NotFound($"You can read no source of a submission {id} in this contest.");
        }

        var files = SubmittedFiles.Of(view.Row, source, languages, blobs);
        return new ZipDownload("files.zip", files.ToAsyncEnumerable());
    }

    /// <summary>A request about one contest.</summary>
    private sealed record Call(
        string Slug,
        HttpContext Http,
        Visibility Visibility,
        ContestApiReader Reader,
        SnapshotItems Items
    )
    {
        public async Task<ContestSnapshot> SnapshotAsync() =>
            await Reader.SnapshotAsync(Visibility, Slug) ?? throw NoContest(Slug);
    }
}
