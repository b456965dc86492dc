using System.Text;
using Judge.App;
using Judge.App.Accounts;
using Judge.App.Contests;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Fuzz.Tests;

public class ContestFileTests
{
    private const string Sample = """
        slug: cup
        title: Spring Cup
        rules: ioi
        start: 2027-03-01T09:00:00+01:00
        duration: "5:00"
        freeze: "1:00"
        exam: { addresses: [10.0.3.0/24, 10.0.4.20-10.0.4.45, "2001:db8::/64"], oneBrowser: true }
        problems:
          - {problem: sum, maxSubmissions: 10, provisionalTests: 1}
        participants:
          - {user: ana, extraTime: "0:30"}
          - {team: Bees, members: [ben]}

        """;

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Contest_file_makes_a_sound_contest_or_nothing()
    {
        using var folder = new TemporaryFolder();
        await using var services = new ServiceCollection()
            .AddJudgeApp(new DataFolder(folder.Path))
            .BuildServiceProvider();
        await services.MigrateAsync();
        var (accounts, blob) = (
            services.GetRequiredService<UserAccounts>(),
            services.GetRequiredService<BlobStore>().Add([(byte)'\n'])
        );
        await accounts.AddAsync([new User { UserName = "ana" }, new User { UserName = "ben" }]);
        var definition = new ProblemDefinition
        {
            Title = "Sum",
            Tests = [new TestCase("1", blob, blob)],
            Groups =
            [
                new Group
                {
                    Name = "1",
                    Points = 100,
                    Tests = ["1"],
                },
            ],
        };
        await services
            .GetRequiredService<Publisher>()
            .PublishAsync(new Problem { Slug = "sum", Title = "" }, definition, authorId: null, "Seeded");

        var made = 0;
        await new Fuzzer(
            400,
            [Sample],
            [.. TextTests.YamlWords, "ana", "ANA", "icpc", "challenge", "99999", "0001", "9999", "members", "team"]
        ).RunAsync(async bytes =>
        {
            await using var scope = services.CreateAsyncScope();
            Assert.Equal(made, await scope.ServiceProvider.GetRequiredService<JudgeDb>().Contests.CountAsync());
            var file = YamlValue.Parse(
                Encoding.UTF8.GetString(bytes).Replace("slug: ", $"slug: {made}-", StringComparison.Ordinal),
                "cup.yaml"
            );
            var contest = await scope.ServiceProvider.GetRequiredService<ContestFile>().AddAsync(file);
            made++;
            Assert.True(
                contest.Start < contest.End && contest.End <= contest.ClosesAt && !(contest.FreezeAt < contest.Start),
                "Its moments are out of order."
            );
        });
    }
}
