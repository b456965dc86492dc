using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Judge.App.Accounts;
using Judge.Data.Entities;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.RazorPages.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Pages.Contests;

/// <summary>
/// Reads every page, page handler, live update and API route that the server has, so that one added later is walked
/// too. If two walks agree although a secret changed between them, no route tells that secret.
/// </summary>
internal sealed partial class SiteWalk
{
    private readonly RunningSite site;
    private readonly List<string> addresses;

    /// <param name="values">What to put in for each route parameter.</param>
    /// <param name="filtered">Addresses with the queries that no route table shows.</param>
    public SiteWalk(RunningSite site, ILookup<string, string> values, IEnumerable<string> filtered)
    {
        this.site = site;
        var routes =
            from endpoint in site
                .App.Services.GetRequiredService<EndpointDataSource>()
                .Endpoints.OfType<RouteEndpoint>()
            where endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods.Contains("GET") != false
            from path in Fill(endpoint.RoutePattern.PathSegments, values)
            where !OutsideTheWalk().IsMatch(path)
            from query in endpoint
                .Metadata.GetMetadata<CompiledPageActionDescriptor>()
                ?.HandlerMethods.Where(method => method.HttpMethod == "Get")
                .SelectMany(QueriesOf)
                ?? [""]
            select path + query;
        addresses = [.. routes.Concat(filtered).Distinct()];
    }

    public static List<string> Differences(Dictionary<string, string> before, Dictionary<string, string> after) =>
        [.. before.Keys.Where(address => before[address] != after[address])];

    /// <returns>Each address with its status and body.</returns>
    public async Task<Dictionary<string, string>> ReadAsync(User user)
    {
        using var visitor = await site.SignInAsync(user);
        var token = await site.InScopeAsync(services => services.GetRequiredService<ApiTokens>().AddAsync(user.Id));
        Dictionary<string, string> answers = [];
        foreach (var address in addresses)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address);
            request.Headers.Authorization = address.Contains("/api/", StringComparison.Ordinal)
                ? new("Bearer", token)
                : null;
            using var response = await visitor.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);

            // A refused request would look the same in both walks, and so would prove nothing.
            Assert.True(
                response.StatusCode is < HttpStatusCode.InternalServerError and not HttpStatusCode.TooManyRequests,
                $"{address} answered {response.StatusCode}."
            );
            answers[address] = $"{(int)response.StatusCode}\n{RandomEachTime().Replace(await BodyAsync(response), "")}";
        }

        return answers;
    }

    /// <summary>
    /// A live fragment is read alone, and also as a part of its page's stream, where it may be shared.
    /// </summary>
    private static string[] QueriesOf(HandlerMethodDescriptor handler) =>
        handler.Name is not { } name ? [""]
        : handler.MethodInfo.ReturnType == typeof(LiveFragment) ? [$"?handler={name}", $"?handler={name}&parts={name}"]
        : [$"?handler={name}"];

    private static IEnumerable<string> Fill(
        IEnumerable<RoutePatternPathSegment> segments,
        ILookup<string, string> values
    ) =>
        segments.Aggregate((IEnumerable<string>)[""], (paths, segment) =>
            from path in paths
            from part in segment.Parts[0] is RoutePatternParameterPart parameter
                ? values[parameter.Name]
                : [((RoutePatternLiteralPart)segment.Parts[0]).Content]
            select $"{path}/{part}"
        );

    /// <summary>
    /// The response's body. For a live update, that is its first event, and any overlay before it. For an event feed,
    /// it is all that comes before the first empty line.
    /// </summary>
    public static async Task<string> BodyAsync(HttpResponseMessage response)
    {
        if (response.Content.Headers.ContentType?.MediaType is not ("text/event-stream" or "application/x-ndjson"))
        {
            var bytes = await response.Content.ReadAsByteArrayAsync();
            return bytes is [(byte)'P', (byte)'K', ..] ? Unpack(bytes) : Encoding.UTF8.GetString(bytes);
        }

        using var events = new StreamReader(await response.Content.ReadAsStreamAsync());
        List<string> lines = [];
        var isOverlay = false;
        while (await events.ReadLineAsync() is { } line && (line.Length > 0 || isOverlay))
        {
            isOverlay = line.StartsWith("event: ", StringComparison.Ordinal)
                ? line.EndsWith(".overlay", StringComparison.Ordinal)
                : isOverlay;
            lines.Add(line);
        }

        return string.Join("\n", lines);
    }

    /// <summary>The names and texts of the files in a zip. A spreadsheet is one too.</summary>
    private static string Unpack(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        return string.Join(
            "\n",
            zip.Entries.Select(entry => $"{entry.FullName}\n{new StreamReader(entry.Open()).ReadToEnd()}")
        );
    }

    [GeneratedRegex("^(/(admin|account|error)|$)", RegexOptions.IgnoreCase)]
    private static partial Regex OutsideTheWalk();

    [GeneratedRegex("""nonce="[^"]*"|"token":"[^"]*"|name="(__RequestVerificationToken|_form|_was)"[^>]*""")]
    private static partial Regex RandomEachTime();
}
