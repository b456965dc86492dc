namespace Judge.Cli.Tests;

public class TimeScaleTests(Shell shell) : IClassFixture<Shell>
{
    [Theory]
    [InlineData("1", "TLE")]
    [InlineData("10", "AC")]
    [InlineData("9,5", "AC")]
    public async Task The_scale_multiplies_the_time_limit(string scale, string verdict)
    {
        var spinner = shell.Folder.Write(
            "spin.c",
            "#include <time.h>\nint main() { while (clock() < CLOCKS_PER_SEC * 3 / 10); }"
        );
        Assert.Equal(
            verdict,
            (await shell.RunAsync("run", spinner, "--time-limit", "0.1", "--time-scale", scale, "--json")).Text(
                "verdict"
            )
        );
    }

    [Theory]
    [InlineData("0")]
    [InlineData("fast")]
    [InlineData("NaN")]
    public async Task A_scale_that_is_no_number_in_range_is_refused(string scale)
    {
        var result = await shell.RunAsync("doctor", "--time-scale", scale);
        Assert.Equal(2, result.Status);
        Assert.Contains($"take a number from 0.1 to 20, not '{scale}'", result.Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Doctor_recommends_a_scale_and_objects_to_one_that_is_far_from_it()
    {
        var result = await shell.RunAsync("doctor", "--time-scale", "0.1", "--json");
        var finding = result
            .Json.GetProperty("findings")
            .EnumerateArray()
            .Single(finding => finding.GetProperty("name").GetString() == "time scale");
        Assert.Contains(
            $"--time-scale {result.Text("recommendedTimeScale")},",
            finding.GetProperty("cure").GetString()
        );
    }
}
