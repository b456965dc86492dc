using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Judge.App.Accounts;
using Judge.Data.Entities;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Support;

public static class ApiClient
{
    /// <summary>A client for addresses under /api/v1/, with a new token of the user's, if there is one.</summary>
    public static async Task<HttpClient> ApiAsync(this RunningSite site, User? user = null)
    {
        var api = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(site.Url, "/api/v1/"),
        };
        if (user is not null)
        {
            api.DefaultRequestHeaders.Authorization = new(
                "Bearer",
                await site.InScopeAsync(services => services.GetRequiredService<ApiTokens>().AddAsync(user.Id))
            );
        }

        return api;
    }

    public static async Task<JsonNode> JsonAsync(this HttpClient api, string url) =>
        (await api.GetFromJsonAsync<JsonNode>(url))!;

    /// <summary>One field of each item of an array, as text.</summary>
    public static string[] Each(this JsonNode? array, string field) =>
        [.. array!.AsArray().Select(item => item![field]?.ToString() ?? "null")];

    /// <summary>Asserts an RFC 9457 problem whose detail holds the words.</summary>
    public static async Task IsProblemAsync(this Task<HttpResponseMessage> request, HttpStatusCode status, string words)
    {
        using var response = await request;
        Assert.Equal(
            (status, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        var problem = (await response.Content.ReadFromJsonAsync<JsonNode>())!;
        Assert.Equal((int)status, (int)problem["status"]!);
        Assert.Contains(words, (string?)problem["detail"], StringComparison.Ordinal);
        Assert.Equal(
            status == HttpStatusCode.Unauthorized ? "Bearer" : "",
            response.Headers.WwwAuthenticate.ToString()
        );
    }
}
