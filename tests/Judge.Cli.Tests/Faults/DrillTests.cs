using Judge.Tests;
using Xunit.Abstractions;

namespace Judge.Cli.Tests.Faults;

[Trait("Speed", "Slow")]
public class DrillTests(ITestOutputHelper output)
{
    [Fact]
    public async Task One_server_loses_nothing_to_kills()
    {
        await using var drill = new Drill(seed: 1, database: null, output.WriteLine);
        await drill.RunAsync(submissions: 12, kills: 3);
    }

    /// <summary><c>scripts/drill.sh</c> runs this at full length.</summary>
    [Fact]
    public async Task A_site_and_a_worker_lose_nothing_to_kills()
    {
        int[] plan = [.. (Environment.GetEnvironmentVariable("JUDGE_DRILL") ?? "2 16 4").Split(' ').Select(int.Parse)];
        await using var postgres = await Postgres.NewDatabaseAsync();
        await using var drill = new Drill(seed: plan[0], postgres.ConnectionString, output.WriteLine);
        await drill.RunAsync(submissions: plan[1], kills: plan[2]);
    }
}
