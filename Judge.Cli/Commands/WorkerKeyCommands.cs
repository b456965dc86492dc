using System.CommandLine;
using Judge.App.Accounts;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Spectre.Console;

namespace Judge.Cli.Commands;

/// <summary>The subcommands of <c>judge worker</c> that list and revoke the workers' keys.</summary>
internal static class WorkerKeyCommands
{
    public static Command List(Terminal terminal) =>
        Invocation.Bind(
            new Command("list", "Show the workers' keys, and which are in use."),
            terminal,
            async invocation =>
            {
                await invocation.OpenDatabaseAsync();
                var running = (await NodeTable.ReadAllAsync(invocation.Get<JudgeDatabase>()))
                    .Where(node => node.IsLive)
                    .ToLookup(node => node.KeyId);
                var keys = (await invocation.Get<WorkerKeys>().ListAsync()).ConvertAll(key => new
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
                });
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

    public static Command Revoke(Terminal terminal)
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
