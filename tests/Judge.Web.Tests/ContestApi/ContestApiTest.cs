using System.Text;
using System.Text.Json.Nodes;
using Judge.App.Accounts;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.ContestApi;

[CollectionDefinition(nameof(ContestApiTest))]
public sealed class ContestApiCollection : ICollectionFixture<ContestSiteWithoutWorkers>;

[Collection(nameof(ContestApiTest))]
public abstract class ContestApiTest(ContestSiteWithoutWorkers shared) : ContestTest(shared)
{
    /// <summary>A client for the addresses under this test's contest. It sends HTTP Basic, as the tools do.</summary>
    /// <param name="secret">Null for a new token.</param>
    protected async Task<HttpClient> ToolAsync(User? user = null, string? secret = null)
    {
        var api = new HttpClient(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 })
        {
            BaseAddress = new Uri(Site.Url, $"/api/icpc{Url}/"),
        };
        if (user is not null)
        {
            secret ??= await Site.InScopeAsync(services => services.GetRequiredService<ApiTokens>().AddAsync(user.Id));
            api.DefaultRequestHeaders.Authorization = new(
                "Basic",
                Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user.UserName}:{secret}"))
            );
        }

        return api;
    }

    private protected async Task<FeedReader> FeedAsync(User? user = null, string? secret = null) =>
        await new FeedReader(await ToolAsync(user, secret)).OpenAsync();

    protected Task UseAsync<T>(Func<T, Task> work)
        where T : notnull =>
        Site.InScopeAsync(async services =>
        {
            await work(services.GetRequiredService<T>());
            return true;
        });

    protected static string[] Each(IEnumerable<JsonNode> objects, string field) =>
        [.. objects.Select(item => item[field]?.ToString() ?? "null")];
}
