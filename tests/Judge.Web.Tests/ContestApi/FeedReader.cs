using System.Net;
using System.Text.Json.Nodes;

namespace Judge.Web.Tests.ContestApi;

/// <summary>
/// Reads an event feed as a tool does, and keeps the objects that its events leave. It fails on an event that refers to
/// an object that it does not have, and on the deletion of one that is still referred to.
/// </summary>
internal sealed class FeedReader(HttpClient api) : IDisposable
{
    public static readonly string[] Collections =
    [
        "judgement-types",
        "languages",
        "problems",
        "groups",
        "organizations",
        "teams",
        "persons",
        "accounts",
        "submissions",
        "judgements",
        "runs",
        "clarifications",
        "awards",
        "commentary",
    ];

    private static readonly Dictionary<string, string> Targets = new()
    {
        ["team_id"] = "teams",
        ["team_ids"] = "teams",
        ["from_team_id"] = "teams",
        ["to_team_id"] = "teams",
        ["problem_id"] = "problems",
        ["language_id"] = "languages",
        ["submission_id"] = "submissions",
        ["judgement_id"] = "judgements",
        ["judgement_type_id"] = "judgement-types",
        ["reply_to_id"] = "clarifications",
    };

    private readonly Dictionary<(string Type, string Id), JsonNode> objects = [];
    private HttpResponseMessage? response;
    private StreamReader? lines;

    public List<JsonNode> Events { get; } = [];

    public string Token => (string)Events[^1]["token"]!;

    public JsonNode State => objects[("state", "")];

    public List<JsonNode> this[string type] => [.. objects.Where(one => one.Key.Type == type).Select(one => one.Value)];

    public JsonNode? this[string type, object id] => objects.GetValueOrDefault((type, $"{id}"));

    /// <summary>
    /// Opens the feed, and reads until it has caught up. It keeps the objects from any earlier opening.
    /// </summary>
    /// <param name="most">Stops after this many events, as if the connection were lost.</param>
    public async Task<FeedReader> OpenAsync(string query = "", int most = int.MaxValue)
    {
        Dispose();
        response = await api.GetAsync($"event-feed{query}", HttpCompletionOption.ResponseHeadersRead);
        Assert.Equal(
            (HttpStatusCode.OK, "application/x-ndjson"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        lines = new StreamReader(await response.Content.ReadAsStreamAsync());
        while (most-- > 0 && await NextAsync() is { Length: > 0 }) { }
        return this;
    }

    public async Task UntilAsync(Func<bool> holds)
    {
        for (var pings = 0; !holds(); )
        {
            var line = await NextAsync();
            Assert.True(line is not null && (line.Length > 0 || ++pings < 3), "The feed did not bring the change.");
        }
    }

    public async Task UntilEndAsync()
    {
        for (var pings = 0; await NextAsync() is { } line; )
        {
            Assert.True(line.Length > 0 || ++pings < 3, "The feed did not end.");
        }
    }

    /// <summary>Reads on until it has just what the endpoints give.</summary>
    public async Task CatchUpAsync()
    {
        Dictionary<(string, string), JsonNode> listed = new()
        {
            [("contest", "")] = await api.JsonAsync(""),
            [("state", "")] = await api.JsonAsync("state"),
        };
        foreach (var type in Collections)
        {
            foreach (var item in (await api.JsonAsync(type)).AsArray())
            {
                listed.Add((type, (string)item!["id"]!), item);
            }
        }

        await UntilAsync(() =>
            listed.Count == objects.Count
            && listed.All(one => JsonNode.DeepEquals(one.Value, objects.GetValueOrDefault(one.Key)))
        );
    }

    public void Dispose()
    {
        lines?.Dispose();
        response?.Dispose();
    }

    private static IEnumerable<(string, string)> ReferencesOf(JsonNode item) =>
        from property in item.AsObject()
        where Targets.ContainsKey(property.Key)
        from id in property.Value is JsonArray ids ? ids.AsEnumerable() : [property.Value]
        select (Targets[property.Key], (string)id!);

    private async Task<string?> NextAsync()
    {
        var line = await lines!.ReadLineAsync();
        if (string.IsNullOrEmpty(line))
        {
            return line;
        }

        var next = JsonNode.Parse(line)!;
        var key = ((string)next["type"]!, (string?)next["id"] ?? "");
        Events.Add(next);
        if (next["data"] is { } data)
        {
            Assert.Matches(@"\A(\w([\w.-]{0,34}[\w-])?)?\z", (string?)data["id"] ?? "");
            Assert.All(ReferencesOf(data), target => Assert.Contains(target, objects));
            objects[key] = data;
        }
        else
        {
            objects.Remove(key);
            Assert.DoesNotContain(key, objects.Values.SelectMany(ReferencesOf));
        }

        return line;
    }
}
