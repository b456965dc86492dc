namespace Judge.Cli.Tests;

[Trait("Speed", "Slow")]
public class RestartTests(Shell shell) : IClassFixture<Shell>
{
    [Fact]
    public async Task A_restart_judges_what_a_killed_server_left_unfinished()
    {
        await shell.RunWithInputAsync("long enough\n", "user", "add", "ana", "--password-stdin");
        var token = (await shell.RunAsync("user", "token", "ana")).Out.Trim();
        long running,
            waiting;
        using (var first = await ServerProcess.StartAsync(shell.Data, workers: 1, token))
        {
            Assert.Contains(
                "Another server is already using",
                (await shell.RunAsync("serve", "--urls", "http://127.0.0.1:0")).Error
            );
            running = await first.SubmitAsync("peykan", "c", "#include <unistd.h>\nint main() { sleep(20); }");
            waiting = await first.SubmitAsync(
                "peykan",
                "csharp",
                await File.ReadAllTextAsync(Shell.Solution("peykan", "Reference.cs"))
            );
            await first.AwaitStatusAsync(running, "judging");
            await first.SignalAsync("KILL");
        }

        using var second = await ServerProcess.StartAsync(shell.Data, workers: 2, token);
        Assert.Equal("TLE", (await second.AwaitStatusAsync(running, "done")).GetProperty("verdict").GetString());
        Assert.Equal("AC", (await second.AwaitStatusAsync(waiting, "done")).GetProperty("verdict").GetString());
        Assert.Equal(0, await second.SignalAsync("TERM"));
        Assert.Empty(Directory.GetDirectories(Path.Join(shell.Data, "scratch")));
    }
}
