using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Api;

public sealed class SubmitRouteTests(SharedSite shared) : SiteTest(shared)
{
    private const string Json = "application/json";

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Source_as_JSON_form_field_or_UTF16_file_is_judged_alike()
    {
        const string source = "// čaj\n" + Seeding.RightSum;
        var slug = (await Site.AddProblemAsync()).Slug;
        using var api = await Site.ApiAsync(await Site.AddUserAsync());
        HttpContent[] bodies =
        [
            JsonContent.Create(
                new
                {
                    problem = slug,
                    language = "c",
                    source,
                    contest = (string?)null,
                }
            ),
            new FormUrlEncodedContent(
                new Dictionary<string, string>
                {
                    ["problem"] = slug,
                    ["language"] = "c",
                    ["source"] = source,
                }
            ),
            Upload(
                slug,
                [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(source.ReplaceLineEndings("\r\n"))]
            ),
        ];

        foreach (var body in bodies)
        {
            using var response = await api.PostAsync("submissions", body);
            Assert.Equal(HttpStatusCode.Accepted, response.StatusCode);
            await Site.JudgedAsync((long)(await response.Content.ReadFromJsonAsync<JsonNode>())!["id"]!);

            var result = await api.JsonAsync(response.Headers.Location!.ToString());
            Assert.Equal(
                ("done", "AC", 100, source),
                (
                    (string?)result["status"],
                    (string?)result["verdict"],
                    (int)result["score"]!,
                    (string?)result["source"]
                )
            );
        }
    }

    [Theory]
    [InlineData(Json, "", "The body is empty")]
    [InlineData(Json, "{\n\"problem\": 'coffee'}", "not valid JSON at line 2, byte 12")]
    [InlineData(Json, "[]", "not an object")]
    [InlineData(Json, """{"problem": "coffee", "language": "c"}""", "'source' is missing")]
    [InlineData(Json, """{"problem": 5}""", "'problem' must be a string")]
    [InlineData(Json, """{"lang": "c"}""", "no field 'lang'")]
    [InlineData(Json, """{"source": "a", "source": "b"}""", "'source' is given twice")]
    [InlineData(Json, """{"source": "\ud800"}""", "surrogate")]
    [InlineData(Json, """{"problem": "tea", "language": "c", "source": "x"}""", "no problem 'tea'")]
    [InlineData(Json, """{"problem": "coffee", "language": "cobol", "source": "x"}""", "'cobol' is not offered")]
    [InlineData(Json, """{"problem": "coffee", "language": "c", "source": " "}""", "The source is empty")]
    [InlineData(Json, """{"problem": "coffee", "language": "c", "source": "a\u0000"}""", "binary")]
    [InlineData(
        Json,
        """{"problem": "coffee", "language": "c", "source": "x", "contest": "cup"}""",
        "no contest 'cup'"
    )]
    [InlineData("application/x-www-form-urlencoded", """{"problem": "coffee"}""", "looks like JSON")]
    [InlineData("application/x-www-form-urlencoded", "source=%00", "not a valid form")]
    [InlineData("multipart/form-data", "x", "not a valid form")]
    [InlineData(
        "multipart/form-data; boundary=b",
        "--b\r\nContent-Disposition: form-data; name=source\r\n\r\ncut",
        "not a valid form"
    )]
    public Task Bad_body_is_refused_with_its_cause(string type, string body, string cause) =>
        AssertRefusedAsync(
            new StringContent(body)
            {
                Headers = { ContentType = System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type) },
            },
            HttpStatusCode.BadRequest,
            cause
        );

    [Fact]
    public Task Body_of_another_type_is_refused() =>
        AssertRefusedAsync(new StringContent("int main;"), HttpStatusCode.UnsupportedMediaType, "text/plain");

    [Fact]
    public Task Compiled_program_is_refused() =>
        AssertRefusedAsync(
            Upload("coffee", [0x7F, .. "ELF"u8, 2, 1, 1, 0, 0, 0]),
            HttpStatusCode.BadRequest,
            "a.c is a binary file"
        );

    [Fact]
    public async Task Oversized_source_or_body_is_refused_with_the_limit()
    {
        await AssertRefusedAsync(
            Upload("coffee", Encoding.ASCII.GetBytes(new string('x', 300_000))),
            HttpStatusCode.BadRequest,
            "300,000 bytes"
        );
        await AssertRefusedAsync(Upload("coffee", new byte[5 << 20]), HttpStatusCode.RequestEntityTooLarge, "4 MB");

        // This one is sent in chunks, with no length ahead.
        await AssertRefusedAsync(
            JsonContent.Create(new { source = new string('x', 5 << 20) }),
            HttpStatusCode.RequestEntityTooLarge,
            "4 MB"
        );
    }

    [Fact]
    public async Task Cookie_counts_for_nothing()
    {
        using var learner = await Site.LearnerAsync();
        var own = await Site.AddSubmissionAsync(learner.User, await Site.AddProblemAsync());

        await learner
            .Http.PostAsync("/api/v1/submissions", Upload("coffee", [.. "x"u8]))
            .IsProblemAsync(HttpStatusCode.Unauthorized, "needs a token");
        Assert.Null((await learner.Http.JsonAsync($"/api/v1/submissions/{own.Id}"))["source"]);
    }

    [Theory]
    [InlineData("Bearer judge_wrong", "unknown or revoked")]
    [InlineData("Bearer", "no bearer token")]
    [InlineData("Basic YTpi", "no bearer token")]
    public async Task Bad_token_is_refused_even_where_none_is_needed(string header, string cause)
    {
        using var api = await Site.ApiAsync();
        api.DefaultRequestHeaders.Add("Authorization", header);

        await api.GetAsync("problems").IsProblemAsync(HttpStatusCode.Unauthorized, cause);
    }

    [Fact]
    public async Task Disabled_users_token_stops_working()
    {
        var user = await Site.AddUserAsync();
        using var api = await Site.ApiAsync(user);
        await Site.WithDbAsync(db =>
            db.Users.Where(row => row.Id == user.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsDisabled, true))
        );

        await api.GetAsync("submissions").IsProblemAsync(HttpStatusCode.Unauthorized, "disabled");
    }

    private static MultipartFormDataContent Upload(string slug, byte[] file) =>
        new()
        {
            { new StringContent(slug), "problem" },
            { new StringContent("c"), "language" },
            { new ByteArrayContent(file), "source", "a.c" },
        };

    private async Task AssertRefusedAsync(HttpContent body, HttpStatusCode status, string cause)
    {
        var user = await Site.AddUserAsync();
        using var api = await Site.ApiAsync(user);

        await api.PostAsync("submissions", body).IsProblemAsync(status, cause);
        Assert.False(await Site.WithDbAsync(db => db.Submissions.AnyAsync(row => row.UserId == user.Id)));
    }
}
