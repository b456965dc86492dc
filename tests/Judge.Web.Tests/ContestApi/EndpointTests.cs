using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Judge.App.Contests;
using Judge.Core.Text;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.ContestApi;

public sealed class EndpointTests(ContestSiteWithoutWorkers shared) : ContestApiTest(shared)
{
    [Fact]
    public async Task Objects_are_found_by_id_and_filtered_and_have_only_the_properties_that_access_lists()
    {
        var (ana, bob, problem) = (await Site.AddUserAsync(), await Site.AddUserAsync(), await Site.AddProblemAsync());
        await AddContestAsync("icpc", [problem], "freeze: '0:30'");
        var wrong = await PlayAsync(61.5, ana, problem, Seeding.Failing("large"));
        var right = await PlayAsync(62, bob, problem);
        await UseAsync<ClarificationPosting>(posting => posting.AnnounceAsync(Contest, "Line one\nLine two"));
        using var api = await ToolAsync(await Site.AddUserAsync(isAdmin: true));

        Assert.Equal("2023-06", (string?)(await api.JsonAsync("/api/icpc"))["version"]);
        Assert.Contains(
            $$"""{"id":"{{Slug}}","name":"Spring Cup","start_time":"{{Start:s}}.000+00:00","duration":"2:00:00.000","""
                + """
                "scoreboard_freeze_duration":"0:30:00.000","scoreboard_type":"pass-fail","penalty_time":20}
                """,
            await api.GetStringAsync("/api/icpc/contests")
        );
        Assert.Equal("1:01:30.000", (string?)(await api.JsonAsync($"submissions/{wrong.Id}"))["contest_time"]);
        Assert.Equal("admin", (string?)(await api.JsonAsync("account"))["type"]);
        Assert.Equal([$"{right.Id}"], (await api.JsonAsync($"submissions?team_id={right.ParticipantId}")).Each("id"));
        Assert.Equal(
            ["3"],
            (await api.JsonAsync($"runs?judgement_id={wrong.Id}&judgement_type_id=WA")).Each("ordinal")
        );
        Assert.Single((await api.JsonAsync("clarifications?to_team_id=")).AsArray());
        Assert.Empty((await api.JsonAsync("clarifications?to_team_id=1")).AsArray());

        var access = (await api.JsonAsync("access"))["endpoints"]!.AsArray();
        foreach (var type in FeedReader.Collections)
        {
            var listed = access.Single(endpoint => (string?)endpoint!["type"] == type)!["properties"]!.AsArray();
            var items = (await api.JsonAsync(type)).AsArray();
            Assert.Equal(type is "groups" or "organizations" or "commentary", items.Count == 0);
            foreach (var item in items.TakeLast(2))
            {
                Assert.True(JsonNode.DeepEquals(item, await api.JsonAsync($"{type}/{item!["id"]}")));
                Assert.Empty(item.AsObject().Select(property => property.Key).Except(listed.GetValues<string>()));
            }
        }
    }

    [Fact]
    public async Task Longest_slugs_get_ids_that_the_specification_allows()
    {
        var problems = new[] { await Site.AddProblemAsync(), await Site.AddProblemAsync() };
        var slugs = problems.Select(problem => $"{problem.Id}".PadLeft(40, 'p')).ToList();
        foreach (var (problem, name) in problems.Zip(slugs))
        {
            await Site.WithDbAsync(db =>
                db.Problems.Where(row => row.Id == problem.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.Slug, name))
            );
        }

        var yaml =
            $"slug: {Slug.PadLeft(40, 'c')}\ntitle: {Slug}\nrules: icpc\nstart: {Start:s}Z\nduration: '2:00'\n"
            + $"problems: [{string.Join(", ", slugs)}]";
        await UseAsync<ContestFile>(file => file.AddAsync(YamlValue.Parse(yaml, "cup.yaml")));
        GoToMinute(1);
        using var api = await ToolAsync();
        var id = (await api.JsonAsync("/api/icpc/contests")).AsArray().Single(row => (string?)row!["name"] == Slug)![
            "id"
        ];
        using var tool = new HttpClient { BaseAddress = new Uri(Site.Url, $"/api/icpc/contests/{id}/") };

        // The reader checks every ID.
        using var feed = await new FeedReader(tool).OpenAsync();
        Assert.Equal((2, 3), (feed["problems"].Count, feed["awards"].Count));
        Assert.Equal(
            "Print $a + b$.",
            await api.GetStringAsync($"/api/icpc/{feed["problems"][1]["statement"]![0]!["href"]}")
        );
    }

    [Fact]
    public async Task Refusals_have_the_specifications_code_and_message_and_any_page_may_read_them()
    {
        var ana = await Site.AddUserAsync();
        await AddContestAsync("icpc", [await Site.AddProblemAsync()]);
        using HttpClient visitor = await ToolAsync(),
            guesser = await ToolAsync(ana, "a guess");
        foreach (
            var (api, address, status, words) in new[]
            {
                (visitor, "../no-such-cup/teams", 404, "There is no contest 'no-such-cup'"),
                (visitor, "../no_such/event-feed", 404, "There is no contest"),
                (visitor, "balloons", 404, "has no 'balloons'"),
                (visitor, "teams/0", 404, "no '0'"),
                (visitor, "teams/0/photo", 404, "access"),
                (visitor, "account", 404, "A visitor has no account"),
                (visitor, "scoreboard?group_id=east", 400, "no group 'east'"),
                (visitor, "event-feed?stream=maybe", 400, "true or false"),
                (visitor, "event-feed?since_token=abc-1", 400, "unknown or too old"),
                (guesser, "teams", 401, "password is wrong"),
            }
        )
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address) { Headers = { { "Origin", "null" } } };
            using var response = await api.SendAsync(request);
            var body = (await response.Content.ReadFromJsonAsync<JsonNode>())!;
            Assert.Equal((status, status), ((int)response.StatusCode, (int)body["code"]!));
            Assert.Contains(words, (string?)body["message"]);
            Assert.Equal(
                status == 401,
                $"{response.Headers.WwwAuthenticate}".StartsWith("Basic", StringComparison.Ordinal)
            );
            Assert.Equal(address != "teams/0/photo", response.Headers.Contains("Access-Control-Allow-Origin"));
        }

        using var preflight = new HttpRequestMessage(HttpMethod.Options, "teams")
        {
            Headers = { { "Origin", "null" }, { "Access-Control-Request-Method", "GET" } },
        };
        using var allowed = await visitor.SendAsync(preflight);
        Assert.Equal(["*"], allowed.Headers.GetValues("Access-Control-Allow-Origin"));
        Assert.False(allowed.Headers.Contains("Access-Control-Allow-Credentials"));

        using var browser = await Site.SignInAsync(ana);
        Assert.Equal(HttpStatusCode.NotFound, await browser.StatusOfAsync($"/api/icpc{Url}/account"));
    }
}
