using System.Net;
using System.Text.Json.Nodes;
using Judge.Core;

namespace Judge.Web.Tests.Api;

public sealed class ReadRouteTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Stranger_author_and_admin_each_get_their_part_of_a_result()
    {
        var author = await Site.AddUserAsync();
        var submission = await Site.AddSubmissionAsync(author, await Site.AddProblemAsync(), test =>
            test.Test == "large"
                ? test with
                {
                    Verdict = Verdict.WA,
                    Message = "Expected 4000000005.",
                    Summary = "Wrong.",
                }
                : test
        );
        using HttpClient strangers = await Site.ApiAsync(),
            authors = await Site.ApiAsync(author),
            admins = await Site.ApiAsync(await Site.AddUserAsync(isAdmin: true));
        var url = $"submissions/{submission.Id}";

        var (seen, own, all) = (
            await strangers.JsonAsync(url),
            await authors.JsonAsync(url),
            await admins.JsonAsync(url)
        );

        Assert.Equal(
            (submission.Id, "done", "WA", 40, 100),
            (
                (long)seen["id"]!,
                (string?)seen["status"],
                (string?)seen["verdict"],
                (int)seen["score"]!,
                (int)seen["maxScore"]!
            )
        );
        Assert.Equal(["0", "40", "0"], seen["groups"].Each("score"));
        Assert.Equal(
            ["[]", "[]", "[]", "null", "null"],
            [.. seen["groups"].Each("tests"), $"{seen["source"] ?? "null"}", $"{seen["compile"] ?? "null"}"]
        );
        Assert.Equal(Seeding.RightSum, (string?)own["source"]);
        Assert.Equal((20, "Wrong."), LastTestOf(own));
        Assert.Equal((12, "Expected 4000000005."), LastTestOf(all));

        static (int, string?) LastTestOf(JsonNode result) =>
            (
                (int)result["groups"]![2]!["tests"]![0]!["cpuMs"]!,
                (string?)result["groups"]![2]!["tests"]![0]!["message"]
            );
    }

    [Fact]
    public async Task Hidden_problem_and_its_submissions_are_as_if_absent()
    {
        var problem = await Site.AddProblemAsync(isPublic: false);
        var submission = await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem);
        using var api = await Site.ApiAsync(await Site.AddUserAsync());

        await api.GetAsync($"submissions/{submission.Id}")
            .IsProblemAsync(HttpStatusCode.NotFound, $"There is no submission {submission.Id}.");
        await api.GetAsync($"submissions?problem={problem.Slug}")
            .IsProblemAsync(HttpStatusCode.BadRequest, "There is no problem");
        await api.GetAsync($"standings?problem={problem.Slug}")
            .IsProblemAsync(HttpStatusCode.BadRequest, "There is no public problem");
        Assert.DoesNotContain($"{submission.Id}", (await api.JsonAsync("submissions"))["items"].Each("id"));
        var last = (int)(await api.JsonAsync("problems?pageSize=1"))["total"]!;
        Assert.NotEqual(
            [problem.Slug],
            (await api.JsonAsync($"problems?pageSize=1&page={last}"))["items"].Each("slug")
        );
    }

    [Fact]
    public async Task Submissions_come_in_pages_with_the_newest_first()
    {
        var (user, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        long[] ids =
        [
            (await Site.AddSubmissionAsync(user, problem)).Id,
            (await Site.AddSubmissionAsync(user, problem)).Id,
            (await Site.AddSubmissionAsync(user, problem)).Id,
        ];
        using var api = await Site.ApiAsync();
        var url = $"submissions?user={user.UserName}&pageSize=2";

        var first = await api.JsonAsync(url);

        Assert.Equal((1, 2, 3), ((int)first["page"]!, (int)first["pageSize"]!, (int)first["total"]!));
        Assert.Equal([$"{ids[2]}", $"{ids[1]}"], first["items"].Each("id"));
        Assert.Equal(["20", "20"], first["items"].Each("cpuMs"));
        Assert.Equal([$"{ids[0]}"], (await api.JsonAsync(url + "&page=2"))["items"].Each("id"));
        Assert.Empty((await api.JsonAsync(url + "&page=3"))["items"].Each("id"));
    }

    [Fact]
    public async Task Problems_and_languages_are_listed()
    {
        using var api = await Site.ApiAsync();

        var coffee = (await api.JsonAsync("problems"))["items"]!
            .AsArray()
            .Single(item => (string?)item!["slug"] == "coffee")!;

        Assert.Equal(["15", "25", "30", "30"], coffee["groups"].Each("maxScore"));
        Assert.Contains("c", (await api.JsonAsync("languages"))["items"].Each("id"));
    }

    [Theory]
    [InlineData("problems?page=0", HttpStatusCode.BadRequest, "'page' must be a whole number from 1")]
    [InlineData("languages?page=two", HttpStatusCode.BadRequest, "not 'two'")]
    [InlineData("submissions?pageSize=201", HttpStatusCode.BadRequest, "from 1 to 200")]
    [InlineData("submissions?verdict=OK", HttpStatusCode.BadRequest, "Choose one of: AC, PC, WA")]
    [InlineData("submissions?user=nobody", HttpStatusCode.BadRequest, "no user named 'nobody'")]
    [InlineData("submissions?language=cobol", HttpStatusCode.BadRequest, "'cobol' is not offered")]
    [InlineData("submissions/first", HttpStatusCode.NotFound, "nothing at /api/v1/submissions/first")]
    [InlineData("/api/v2/problems", HttpStatusCode.NotFound, "/api/v1/openapi.json")]
    public async Task Bad_address_is_refused_with_its_cause_whatever_type_was_asked_for(
        string url,
        HttpStatusCode status,
        string cause
    )
    {
        using var api = await Site.ApiAsync();
        api.DefaultRequestHeaders.Add("Accept", "text/html");

        await api.GetAsync(url).IsProblemAsync(status, cause);
    }

    [Fact]
    public async Task Wrong_method_is_told_the_right_ones()
    {
        using var api = await Site.ApiAsync();

        await api.DeleteAsync("submissions").IsProblemAsync(HttpStatusCode.MethodNotAllowed, "Use GET, POST.");
    }

    [Fact]
    public async Task OpenAPI_describes_the_routes_and_the_fields_that_are_really_sent()
    {
        var user = await Site.AddUserAsync();
        var submission = await Site.AddSubmissionAsync(user, await Site.AddProblemAsync());
        using var api = await Site.ApiAsync(user);

        var document = await api.JsonAsync("openapi.json");

        var (paths, schemas) = (document["paths"]!, document["components"]!["schemas"]!);
        Assert.All(paths.AsObject(), path => Assert.StartsWith("/api/v1/", path.Key, StringComparison.Ordinal));
        Assert.Subset(
            NamesOf(paths),
            new HashSet<string>
            {
                "/api/v1/submissions",
                "/api/v1/submissions/{id}",
                "/api/v1/problems",
                "/api/v1/languages",
                "/api/v1/standings",
            }
        );
        Assert.Subset(
            NamesOf(schemas["SubmissionDocument"]!["properties"]!),
            NamesOf(await api.JsonAsync($"submissions/{submission.Id}"))
        );
        Assert.Contains("pageSize", paths["/api/v1/problems"]!["get"]!["parameters"].Each("name"));
        Assert.Equal(
            ["problem", "language", "source", "contest"],
            NamesOf(
                paths["/api/v1/submissions"]!["post"]!["requestBody"]!["content"]!["application/json"]!["schema"]![
                    "properties"
                ]!
            )
        );
        Assert.Equal("bearer", (string?)document["components"]!["securitySchemes"]!["token"]!["scheme"]);

        static HashSet<string> NamesOf(JsonNode node) => [.. node.AsObject().Select(field => field.Key)];
    }
}
