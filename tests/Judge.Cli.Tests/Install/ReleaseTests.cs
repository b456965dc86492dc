using System.Text.RegularExpressions;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Judge.Cli.Tests.Install;

[Trait("Speed", "Slow")]
[TestCaseOrderer("Judge.Cli.Tests.Install.VerifyingFirst", "Judge.Cli.Tests")]
[Collection(nameof(Release))]
public class ReleaseTests(Release release)
{
    private const int ProblemsPerCommand = 5;

    private static readonly List<string> AllSlugs = [.. Problems.BuiltInProblem.All.Select(problem => problem.Slug)];

    public static TheoryData<string> Slugs => [.. AllSlugs];

    [Theory]
    [MemberData(nameof(Slugs))]
    public async Task Built_in_problem_verifies_with_no_warning(string slug)
    {
        // Each command starts the judge and the C# compiler anew, so several problems share one.
        var result = await release.VerifyOnceAsync(
            AllSlugs.Chunk(ProblemsPerCommand).Single(some => some.Contains(slug))
        );
        Assert.True(result.Status == 0 && !result.Out.Contains("warning:"), result.Out + result.Error);
        Assert.Contains(Regex.Split(result.Out, @"^(?=\S+: \d+ tests?, )", RegexOptions.Multiline), table =>
            table.StartsWith($"{slug}: ", StringComparison.Ordinal) && table.Contains("Reference.cs")
        );
    }

    [Fact]
    public async Task Release_serves_and_judges_every_problem_and_is_upgraded_while_it_runs()
    {
        var prefix = release.FromClone;
        var old = Release.FolderIn(prefix);
        await release.RunAsync(prefix, "user", "add", "teacher", "--admin", "--password-stdin");
        var token = (await release.RunAsync(prefix, "user", "token", "teacher")).Out.Trim();
        using (
            var server = await ServerProcess.StartAsync(
                release.Judge(prefix, "serve", "--json", "--urls", "http://127.0.0.1:0"),
                token
            )
        )
        {
            foreach (var slug in AllSlugs)
            {
                Assert.Contains("/assets/", await server.Client.GetStringAsync($"/problems/{slug}"));
                Assert.Equal("WA", await VerdictAsync(server, slug, "Console.WriteLine(\"no answer\");"));
            }

            Assert.NotEmpty(await server.Client.GetStringAsync("/assets/site.js"));
            Assert.DoesNotContain($"dotnet-diagnostic-{server.Id}-", await File.ReadAllTextAsync("/proc/net/unix"));
            var upgrade = await Release.SucceedAsync(
                Path.Join(Release.FolderIn(release.FromArchive), "install"),
                "--prefix",
                prefix
            );
            Assert.Contains($"still running from {old}", upgrade.Error);
            Assert.Equal(
                "AC",
                await VerdictAsync(
                    server,
                    "coffee",
                    await File.ReadAllTextAsync(Shell.Solution("coffee", "Reference.cs"))
                )
            );
            Assert.Equal(0, await server.SignalAsync("TERM"));
        }

        await Release.SucceedAsync(Path.Join(old, "install"), "--prefix", prefix);
        Assert.NotEqual(old, Release.FolderIn(prefix));
        Assert.Equal(0, (await release.RunAsync(prefix, "user", "token", "teacher")).Status);
    }

    [Fact]
    public async Task Program_runs_on_the_runtime_of_the_release_and_sees_no_more_of_it_or_of_the_home_folder()
    {
        var lib = Path.Join(Release.FolderIn(release.FromArchive), "lib");
        string[] secrets =
        [
            release.Home.Write("diary", "secret"),
            $"{lib}/Judge.Cli.dll",
            $"{lib}/ReferenceSolutions/coffee/Reference.cs",
        ];

        // These warnings are too long for a warm compiler's log, so this also uses the release's one-shot csc.
        var source = release.Home.Write(
            "look.cs",
            string.Concat(Enumerable.Repeat($"#warning {new string('w', 100)}\n", 400))
                + """
                Console.WriteLine(typeof(object).Assembly.Location);
                while (Console.ReadLine() is { } path)
                    try { File.OpenRead(path); Console.WriteLine(path); } catch (SystemException) { }
                """
        );
        var result = await release.RunAsync(
            release.FromArchive,
            "run",
            source,
            "--input",
            release.Home.Write("paths", string.Join('\n', secrets)),
            "--time-limit",
            "20",
            "--json"
        );

        Assert.All(secrets, secret => Assert.True(File.Exists(secret)));
        Assert.Contains("bytes left out", result.Text("compile"));
        Assert.StartsWith(
            $"{lib}/dotnet/",
            Assert.Single(result.Text("stdout").Split('\n', StringSplitOptions.RemoveEmptyEntries))
        );
    }

    [Theory]
    [InlineData("dotnet")]
    [InlineData("nuget/hangfire.core")]
    [InlineData("npm/katex")]
    public void Release_carries_the_licences_of_what_it_holds(string part) =>
        Assert.Contains(Directory.GetFiles(Path.Join(Release.FolderIn(release.FromArchive), "licences", part)), file =>
            File.ReadAllText(file).Contains("copyright", StringComparison.OrdinalIgnoreCase)
        );

    [Fact]
    public async Task Unit_of_systemd_starts_the_installed_judge()
    {
        var unit = Path.Join(release.FromArchive, "lib/systemd/system/judge.service");

        Assert.Contains(
            $"ExecStart=\"{release.FromArchive}/bin/judge\" serve $JUDGE_OPTIONS",
            await File.ReadAllLinesAsync(unit)
        );
        if (File.Exists("/usr/bin/systemd-analyze"))
        {
            Assert.DoesNotContain(
                "judge.service",
                (await Release.SucceedAsync("systemd-analyze", "verify", unit)).Error
            );
        }
    }

    [Fact]
    public async Task Damaged_release_is_refused_and_the_installed_one_stays()
    {
        var (installed, copy) = (Release.FolderIn(release.FromArchive), release.Home["damaged"]);
        await Release.SucceedAsync("cp", "-al", installed, copy);
        File.Delete(Path.Join(copy, "lib/languages.yaml"));

        var result = await Release.ExecuteAsync(Path.Join(copy, "install"), "--prefix", release.FromArchive);

        Assert.Equal(3, result.Status);
        Assert.Matches("(?s)languages.yaml.*the release is damaged", result.Error);
        Assert.Equal(installed, Release.FolderIn(release.FromArchive));
        Assert.Equal(0, (await release.RunAsync(release.FromArchive, "doctor")).Status);
    }

    private static async Task<string?> VerdictAsync(ServerProcess server, string slug, string source) =>
        (await server.AwaitStatusAsync(await server.SubmitAsync(slug, "csharp", source), "done"))
            .GetProperty("verdict")
            .GetString();
}

/// <summary>
/// Runs the verifying tests first. They leave every built-in test in the data folder, so the server need not generate
/// them again.
/// </summary>
public sealed class VerifyingFirst : ITestCaseOrderer
{
    public IEnumerable<TTestCase> OrderTestCases<TTestCase>(IEnumerable<TTestCase> testCases)
        where TTestCase : ITestCase =>
        testCases.OrderBy(test =>
            test.TestMethod.Method.Name != nameof(ReleaseTests.Built_in_problem_verifies_with_no_warning)
        );
}
