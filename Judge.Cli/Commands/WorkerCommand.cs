using System.CommandLine;
using Judge.App.Accounts;
using Judge.Cli.Execution;
using Judge.Cli.Hosting;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Worker.Languages;
using Microsoft.EntityFrameworkCore;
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
            List(terminal),
            Revoke(terminal),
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

    private static Command List(Terminal terminal) =>
        Invocation.Bind(
            new Command("list", "Show the workers' keys, and which are in use."),
            terminal,
            async invocation =>
            {
                await invocation.OpenDatabaseAsync();
                var running = (await NodeTable.ReadAllAsync(invocation.Get<JudgeDatabase>()))
                    .Where(node => node.IsLive)
                    .ToLookup(node => node.KeyId);
                var keys = (await invocation.Get<JudgeDb>().WorkerKeys.OrderBy(key => key.Id).ToListAsync()).ConvertAll(
                    key => new
                    {
                        Key = key.Id,
                        Host = key.Name,
                        State = key.IsRevoked ? "revoked"
                        : running[key.Id].Any() ? "running"
                        : "stopped",
                        Workers = running[key.Id].Sum(node => node.Workers),
                        Languages = running[key.Id]
                            .SelectMany(node => node.Languages.All)
                            .Select(language => language.Id)
                            .Distinct(),
                    }
                );
                invocation.Report(new { Keys = keys }, _ =>
                {
                    if (keys.Count == 0)
                    {
                        terminal.Say("No worker has joined this database.");
                        return;
                    }

                    var table = Terminal.NewTable("Key", "Host", "State", "Workers", "Languages");
                    keys.ForEach(key =>
                        table.AddRow(
                            Terminal.Cell($"{key.Key}"),
                            Terminal.Cell(key.Host),
                            Terminal.Cell(key.State),
                            Terminal.Cell($"{key.Workers}"),
                            Terminal.Cell(string.Join(", ", key.Languages))
                        )
                    );
                    terminal.Draw(table);
                });
                return ExitStatus.Success;
            }
        );

    private static Command Revoke(Terminal terminal)
    {
        var key = new Argument<string>("KEY") { Description = "The key's number, from 'judge worker list'." };
        return Invocation.Bind(
            new Command("revoke", "Shut a worker's key out of the site, and stop that worker.") { key },
            terminal,
            async invocation =>
            {
                var text = invocation.Arguments.GetRequiredValue(key);
                var id = int.TryParse(text, out var number)
                    ? number
                    : throw new BadInputException($"'{text}' is not a key's number. 'judge worker list' shows them.");
                await invocation.OpenDatabaseAsync();
                await invocation.Get<WorkerKeys>().RevokeAsync(id);
                await invocation.AuditAsync($"Revoked the worker key {id}.");
                invocation.Report(new { Revoked = id }, _ =>
                    terminal.Say($"Revoked key {id}. Its worker stops within seconds, and its work goes to the others.")
                );
                return ExitStatus.Success;
            }
        );
    }
}
