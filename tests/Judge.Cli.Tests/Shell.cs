using System.Text.Json;
using Judge.Cli.Execution;
using Judge.Tests;

namespace Judge.Cli.Tests;

internal sealed record CommandResult(int Status, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Out).RootElement;

    public string Text(string property) => Json.GetProperty(property).ToString();
}

/// <summary>Runs <c>judge</c> commands in this process, on a data folder of their own.</summary>
public sealed class Shell : IDisposable
{
    internal TemporaryFolder Folder { get; } = new();

    internal string Data => Folder["data"];

    internal static string Solution(string slug, string name) =>
        Path.Join(AppContext.BaseDirectory, "ReferenceSolutions", slug, name);

    internal static string Sample(string slug, string name) =>
        Path.Join(AppContext.BaseDirectory, "Problems", slug, "samples", name);

    public void Dispose() => Folder.Dispose();

    internal Task<CommandResult> RunAsync(params string[] arguments) => RunWithInputAsync("", arguments);

    internal async Task<CommandResult> RunWithInputAsync(string input, params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var status = await CommandLine.RunAsync(
            [.. arguments, "--data", Data],
            new Terminal(new StringReader(input), output, error)
        );
        return new CommandResult(status, output.ToString(), error.ToString());
    }
}
