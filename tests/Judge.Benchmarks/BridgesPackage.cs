using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Judge.Benchmarks;

/// <summary>A problem with the checker of <c>bridges</c>, whose every test needs one drink, at the start.</summary>
internal static class BridgesPackage
{
    public static readonly Solution Solution = new("c", "#include <stdio.h>\nint main(void) { puts(\"1\\n0\"); }");

    /// <summary>Only an export can name a built-in checker, so that package is made from one.</summary>
    /// <param name="isUploaded">Whether the checker is the same source, as a class of the kit.</param>
    public static async Task<string> WriteAsync(Bench bench, string data, int tests, bool isUploaded)
    {
        var folder = bench.NewFolder();
        var checker = Directory.CreateDirectory(Path.Join(folder, "output_validator")).FullName;
        if (isUploaded)
        {
            File.Copy(Path.Join(Commands.Root, "Checkers/BridgesChecker.cs"), Path.Join(checker, "BridgesChecker.cs"));
        }
        else
        {
            var (zip, export) = (Path.Join(bench.NewFolder(), "bridges.zip"), bench.NewFolder());
            await Commands.JudgeOn(data, "export", "bridges", zip).OutputAsync();
            await ZipFile.ExtractToDirectoryAsync(zip, export);
            Directory.Delete(checker);
            Directory.Move(Path.Join(export, "bridges/output_validator"), checker);
            var settings = JsonNode.Parse(
                await File.ReadAllTextAsync(Path.Join(export, "bridges/judge-extras/settings.json"))
            )!;
            Directory.CreateDirectory(Path.Join(folder, "judge-extras"));
            await File.WriteAllTextAsync(
                Path.Join(folder, "judge-extras/settings.json"),
                $"{{\"checker\": {settings["checker"]}}}"
            );
        }

        await File.WriteAllTextAsync(
            Path.Join(folder, "problem.yaml"),
            "problem_format_version: 2025-09\nname: Bridges\nlimits: { time_limit: 1 }\n"
        );
        var secret = Directory.CreateDirectory(Path.Join(folder, "data/secret")).FullName;
        for (var test = 1; test <= tests; test++)
        {
            await File.WriteAllTextAsync(Path.Join(secret, $"{test}.in"), $"1 {test}\n{test}\n{test}\n");
            await File.WriteAllTextAsync(Path.Join(secret, $"{test}.ans"), "1\n0\n");
        }

        var read = await Commands.JudgeOn(data, "import", folder, "--slug", $"read-{Guid.NewGuid():N}").OutputAsync();
        MeasurementException.Require(
            read.Contains("used in its place") != isUploaded,
            "The import took the other kind of checker."
        );
        return folder;
    }
}
