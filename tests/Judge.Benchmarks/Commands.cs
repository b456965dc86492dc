using System.Text.Json;
using CliWrap;
using CliWrap.Buffered;

namespace Judge.Benchmarks;

/// <summary>Runs the programs that set a measurement up.</summary>
internal static class Commands
{
    /// <summary>The checkout. This program is in its <c>artifacts/bin/Judge.Benchmarks/release</c>.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Join(AppContext.BaseDirectory, "../../../.."));

    /// <summary>What <c>./judge</c> runs.</summary>
    public static string Program { get; } = Path.Join(Root, "artifacts/judge/Judge.Cli.dll");

    public static Task<string> RunAsync(string program, params string[] arguments) =>
        Cli.Wrap(program).WithArguments(arguments).OutputAsync();

    /// <summary>Builds a judge command on the folder's own database, ignoring JUDGE_DATABASE.</summary>
    public static Command JudgeOn(string data, params string[] arguments) =>
        Judge([.. arguments, "--json", "--data", data]);

    /// <summary>Builds a command for the program that <c>./judge</c> runs, without that script's own work.</summary>
    public static Command Judge(params string[] arguments) =>
        Cli.Wrap("dotnet")
            .WithArguments([Program, .. arguments])
            .WithEnvironmentVariables(environment =>
                environment
                    .Set("JUDGE_CONTENT", Root)
                    .Set("JUDGE_DATABASE", null)
                    .Set("DOTNET_EnableDiagnostics", "0")
                    .Set("MALLOC_ARENA_MAX", "2")
                    .Set("MALLOC_MMAP_THRESHOLD_", "65536")
            );

    public static async Task<JsonElement> JsonAsync(this Command command) =>
        JsonElement.Parse(await command.OutputAsync());

    public static async Task<string> OutputAsync(this Command command)
    {
        var result = await command.WithValidation(CommandResultValidation.None).ExecuteBufferedAsync();
        return result.IsSuccess
            ? result.StandardOutput
            : throw new MeasurementException(
                $"'{command}' ended with {result.ExitCode}. {result.StandardError}{result.StandardOutput}"
            );
    }

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString() ?? "";

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static JsonElement.ArrayEnumerator Items(this JsonElement json, string name) =>
        json.GetProperty(name).EnumerateArray();
}
