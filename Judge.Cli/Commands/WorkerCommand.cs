using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Cli.Hosting;
using Judge.Core;
using Judge.Worker.Languages;
using Microsoft.Extensions.DependencyInjection;
using Spectre.Console;

namespace Judge.Cli.Commands;

internal static class WorkerCommand
{
    private const int MostWorkers = 1024;

    public static Command Create(Terminal terminal)
    {
        var site = new Option<string>("--site")
        {
            Description = "The site's address, for its files. By default JUDGE_SITE.",
            HelpName = "URL",
        };
        var workers = NumberOption.Create(
            "--workers",
            "N",
            "How many submissions are judged at once. By default the number of cores.",
            1,
            MostWorkers,
            Environment.ProcessorCount
        );
        var command = new Command("worker", "Run workers alone, for a site on a PostgreSQL database.")
        {
            site,
            workers,
            Logs.Format,
            WorkerKeyCommands.List(terminal),
            WorkerKeyCommands.Revoke(terminal),
        };
        return Invocation.Bind(command, terminal, async invocation =>
        {
            var (url, count) = (
                ReadSite(invocation.Arguments.GetValue(site) ?? Settings.FromEnvironment("JUDGE_SITE")),
                invocation.Arguments.GetValue(workers)
            );
            var format = Logs.FormatOf(invocation.Arguments);
            await using var host = await WorkerHost.StartAsync(invocation, url, count, logging =>
                logging.AddJudgeLog(format)
            );
            if (url is { Scheme: "http", IsLoopback: false })
            {
                terminal.Note($"{url} is not HTTPS, so tests and this worker's key cross the network in the clear.");
            }

            var languages = host.Services.GetRequiredService<Toolchains>().Offered.All.Select(language => language.Id);
            invocation.Report(
                new
                {
                    Site = url,
                    Workers = count,
                    Key = host.KeyId,
                    Languages = languages,
                },
                started =>
                    terminal.Say(
                        $"Judging for {url} with {count} worker{(count == 1 ? "" : "s")} and key "
                            + $"{started.Key}, in {string.Join(", ", languages.DefaultIfEmpty("no language"))}. "
                            + "Ctrl+C stops it."
                    )
            );
            await host.RunAsync(invocation.Cancellation);
            return ExitStatus.Success;
        });
    }

    private static Uri ReadSite(string? text) =>
        Uri.TryCreate(text?.Trim(), UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/" }
            ? url
            : throw new BadInputException(
                "--site takes the address of the site's front page, "
                    + "such as https://judge.example.org or http://10.0.0.5:8080."
            );
}
