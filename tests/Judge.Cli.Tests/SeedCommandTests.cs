using System.IO.Compression;
using System.Text.Json;
using Judge.Tests;

namespace Judge.Cli.Tests;

public class SeedCommandTests(Shell shell) : IClassFixture<Shell>
{
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Two_sites_that_reseed_share_no_random_test_and_a_backup_keeps_the_seeds()
    {
        using Shell first = new(),
            second = new(),
            restored = new();
        var shipped = await InputsAsync(first);
        var reseeded = await first.RunAsync("reseed", "peykan", "--json");
        Assert.Equal((0, "peykan", "2"), (reseeded.Status, reseeded.Text("problem"), reseeded.Text("revision")));
        Assert.Equal(0, (await second.RunAsync("reseed", "peykan")).Status);

        // This command installs the built-in problems, as each start of the server does.
        var contest = first.Folder.Write(
            "cup.yaml",
            "slug: cup\ntitle: Cup\nrules: ioi\nstart: 2099-01-01T00:00:00Z\nduration: '1:00'\nproblems: [peykan, coffee]\n"
        );
        var warning = (await first.RunAsync("contest", "add", contest)).Error;
        Assert.Equal((true, false), (warning.Contains("judge reseed coffee"), warning.Contains("peykan")));

        var (one, other) = (await InputsAsync(first), await InputsAsync(second));
        var count = int.Parse(reseeded.Text("tests"));
        Assert.InRange(count, 5, shipped.Count);
        Assert.Equal((count, count), (one.Except(shipped).Count(), one.Except(shipped).Except(other).Count()));

        // The tests that stay are those that no seed changes, so both sites draw the same public inputs.
        var (seeds, others) = (await GenerateAsync(first), await GenerateAsync(second));
        Assert.Equal(seeds, others);
        Assert.Empty(seeds.Intersect([.. shipped, .. one, .. other]));

        await first.RunAsync("backup", first.Folder["backup.zip"]);
        Assert.Equal(0, (await restored.RunAsync("restore", first.Folder["backup.zip"])).Status);
        Assert.Equal(one, await InputsAsync(restored));
        Assert.Equal(seeds, await GenerateAsync(restored));

        static async Task<List<string>> GenerateAsync(Shell site) =>
            [
                .. (await site.RunAsync("gen", "peykan", "--seeds", "1-12", "--out", site.Folder["in"], "--json"))
                    .Json.GetProperty("files")
                    .EnumerateArray()
                    .Select(path => File.ReadAllText(path.GetString()!)),
            ];
    }

    [Fact]
    public async Task Learners_guide_goes_from_the_starter_to_a_measured_improvement()
    {
        var (starter, improved) = (
            shell.Folder.Write("first.py", LearnerGuide.Starter),
            shell.Folder.Write("<b>second.py", LearnerGuide.Improved)
        );
        var alone = await shell.RunAsync("bench", "cluster", starter, "--seeds", "1-2", "--json");
        Assert.False(alone.Json.TryGetProperty("comparison", out _));
        Assert.Equal([100, 100], Column(alone, 0, "relative").Select(value => value.GetDouble()));

        var both = await shell.RunAsync(
            "bench",
            "cluster",
            improved,
            starter,
            "--seeds",
            "1-10",
            "--report",
            shell.Folder["report.html"],
            "--json"
        );
        Assert.Equal([true, true, .. new bool[8]], Column(both, 1, "remembered").Select(value => value.GetBoolean()));
        Assert.Equal(
            Column(both, 0, "objective").Average(value => value.GetDouble()),
            both.Json.GetProperty("programs")[0].GetProperty("mean").GetDouble()
        );
        var report = await File.ReadAllTextAsync(shell.Folder["report.html"]);
        Assert.All(["against the mean K", "&lt;b&gt;second.py", "data-cases=\"60\""], part =>
            Assert.Contains(part, report)
        );
        Assert.DoesNotMatch("<b>|<script|src=|href=", report);

        // The guide quotes the sentence, and the starter's earlier runs are now measured against the better program's.
        var again = await shell.RunAsync("bench", "cluster", improved, starter, "--seeds", "1-10");
        var verdict = again
            .Out.Split('\n')
            .Single(line => line.Contains("wins on"))
            .Replace(improved, "second.py")
            .Replace(starter, "first.py");
        Assert.Contains("is beyond noise", verdict);
        Assert.Contains(verdict, LearnerGuide.Text.ReplaceLineEndings(" "));
        Assert.Contains("20 of the 20 runs were remembered", again.Out);
        var later = await shell.RunAsync("bench", "cluster", starter, "--seeds", "1", "--again", "--json");
        Assert.True(
            !Column(later, 0, "remembered")[0].GetBoolean() && Column(later, 0, "relative")[0].GetDouble() < 100,
            later.Out
        );
    }

    [Fact]
    public async Task Rejected_seed_loses_and_fails_the_bench()
    {
        var empty = shell.Folder.Write(
            "empty.c",
            "#include <stdio.h>\nint main() { int h, w; scanf(\"%d %d\", &h, &w); for (h *= w; h--;) puts(\"0\"); }"
        );
        var result = await shell.RunAsync(
            "bench",
            "puzzle",
            shell.Folder.Write("silent.c", "int main() {}"),
            empty,
            "--seeds",
            "1-2",
            "--json"
        );
        Assert.Equal((1, 2), (result.Status, result.Json.GetProperty("comparison").GetProperty("losses").GetInt32()));
        Assert.Equal(["WA", "WA"], Column(result, 0, "verdict").Select(value => value.GetString()));
        Assert.Equal(JsonValueKind.Null, result.Json.GetProperty("programs")[0].GetProperty("mean").ValueKind);
    }

    [Fact]
    public async Task Draw_writes_the_picture_of_a_right_and_of_a_wrong_output()
    {
        var (input, picture) = (Shell.Sample("cluster", "1.in"), shell.Folder["picture.svg"]);
        var right = await shell.RunAsync(
            "draw",
            "cluster",
            input,
            Shell.Sample("cluster", "1.ans"),
            "--out",
            picture,
            "--json"
        );
        Assert.Equal(
            (0, picture, "AC", "2705"),
            (right.Status, right.Text("path"), right.Text("verdict"), right.Text("objective"))
        );
        Assert.Contains("<title>Person 5, of power 3, stays at", await File.ReadAllTextAsync(picture));
        var wrong = await shell.RunAsync(
            "draw",
            "cluster",
            input,
            shell.Folder.Write("wrong.out", "9"),
            "--out",
            picture,
            "--json"
        );
        Assert.Equal((1, "WA"), (wrong.Status, wrong.Text("verdict")));
        Assert.Contains("class=\"fault\"", await File.ReadAllTextAsync(picture));
    }

    [Theory]
    [InlineData("run backwards", "gen cluster --seeds 5-1 --out @in")]
    [InlineData("Cannot write", "gen cluster --seeds 1 --out @bad.c")]
    [InlineData("No generator made", "gen @plain --seeds 1 --out @in")]
    [InlineData("does not compile", "bench cluster @bad.c --seeds 1")]
    [InlineData("does not end in .html", "bench cluster @bad.c --report @bad.c")]
    [InlineData("is not a valid input", "draw cluster @bad.c @bad.c --out @p.svg")]
    [InlineData("has no painter", "draw @plain @plain/1.in @plain/1.out --out @p.svg")]
    [InlineData("must be imported first", "reseed @plain")]
    [InlineData("There is no problem", "reseed nothing")]
    public async Task Bad_input_is_refused_with_its_cause(string cause, string command)
    {
        shell.Folder.Write("bad.c", "no C");
        shell.Folder.Write("plain/1.in", "1\n");
        shell.Folder.Write("plain/1.out", "1\n");
        var result = await shell.RunAsync([
            .. command.Split(' ').Select(word => word is ['@', .. var name] ? shell.Folder[name] : word),
        ]);
        Assert.True(result.Status == 2 && result.Error.Contains(cause), result.Error);
    }

    private static List<JsonElement> Column(CommandResult bench, int program, string name) =>
        [
            .. bench
                .Json.GetProperty("programs")[program]
                .GetProperty("seeds")
                .EnumerateArray()
                .Select(seed => seed.GetProperty(name)),
        ];

    private static async Task<List<string>> InputsAsync(Shell site)
    {
        var path = site.Folder[$"{Guid.NewGuid()}.zip"];
        Assert.Equal(0, (await site.RunAsync("export", "peykan", path)).Status);
        await using var zip = await ZipFile.OpenReadAsync(path);
        return
        [
            .. zip
                .Entries.Where(entry => entry.Name.EndsWith(".in", StringComparison.Ordinal))
                .Select(entry => new StreamReader(entry.Open()).ReadToEnd())
                .Distinct(),
        ];
    }
}
