using Judge.App.Accounts;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Benchmarks;

internal sealed record Pupil(string Name, string Token);

/// <summary>Fills a data folder with pupils, and a contest of six problems that has just begun.</summary>
internal static class SchoolData
{
    public const string Contest = "school",
        Standings = $"/contests/{Contest}/standings";

    public static async Task<List<Pupil>> FillAsync(Bench bench, string data, int count)
    {
        var tokens = await SiteSetUp.AddUsersAsync(data, count);
        var names = await SiteSetUp.InScopeAsync(data, async services =>
        {
            // All get the admin's password hash, which takes as long to check as one of their own.
            var users = services.GetRequiredService<JudgeDb>().Users;
            var hash = (await services.GetRequiredService<UserAccounts>().GetUserAsync(Bench.Admin)).PasswordHash;
            IQueryable<User> pupils = users.Where(user => user.UserName != Bench.Admin);
            await pupils.ExecuteUpdateAsync(set =>
                set.SetProperty(user => user.PasswordHash, hash).SetProperty(user => user.SecurityStamp, "stamp")
            );
            return await pupils.OrderBy(user => user.Id).Select(user => user.UserName!).ToListAsync();
        });
        var file = bench.NewFile(
            "contest.yaml",
            $"""
            slug: {Contest}
            title: School Cup
            rules: ioi
            start: {DateTimeOffset.UtcNow:yyyy-MM-ddTHH:mm:00Z}
            duration: "3:00"
            problems: [{Sums.Slug(1)}, {Sums.Slug(10)}, coffee, bridges, petrol, charging]
            participants: [{string.Join(", ", names)}]
            """
        );
        await Commands.JudgeOn(data, "contest", "add", file).OutputAsync();
        return [.. names.Zip(tokens, (name, token) => new Pupil(name, token))];
    }
}
