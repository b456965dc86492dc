using Judge.App;
using Judge.App.Accounts;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Benchmarks;

/// <summary>Changes a data folder through the judge's own use cases, in this process, as a command would.</summary>
internal static class SiteSetUp
{
    /// <returns>The API token of each new user.</returns>
    public static Task<List<string>> AddUsersAsync(string data, int count) => InScopeAsync(data, async services =>
        {
            var db = services.GetRequiredService<JudgeDb>();
            List<string> tokens = [];
            while (tokens.Count < count)
            {
                var user = new User { UserName = $"user{tokens.Count}", NormalizedUserName = $"USER{tokens.Count}" };
                db.Users.Add(user);
                await db.SaveChangesAsync();
                tokens.Add(await services.GetRequiredService<ApiTokens>().AddAsync(user.Id));
            }

            return tokens;
        });

    /// <summary>Publishes a changed problem, which queues the rejudge of its submissions.</summary>
    public static Task<Revision> PublishAsync(
        string data,
        string slug,
        Func<ProblemDefinition, ProblemDefinition> change
    ) => InScopeAsync(data, async services =>
        {
            var problem = await services.GetRequiredService<JudgeDb>().Problems.SingleAsync(row => row.Slug == slug);
            var changed = change(await services.GetRequiredService<DefinitionCache>().OfAsync(problem));
            return await services.GetRequiredService<Publisher>().PublishAsync(problem, changed, authorId: null, "");
        });

    public static async Task<T> InScopeAsync<T>(string data, Func<IServiceProvider, Task<T>> work)
    {
        await using var services = new ServiceCollection()
            .AddJudgeApp(new DataFolder(data), null)
            .BuildServiceProvider();
        await using var scope = services.CreateAsyncScope();
        return await work(scope.ServiceProvider);
    }
}
