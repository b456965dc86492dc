using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Data.Backups;
using Judge.Worker.BuiltIn;

namespace Judge.Cli.Commands;

internal static class CollectCommand
{
    public static Command Create(Terminal terminal)
    {
        var dryRun = new Option<bool>("--dry-run") { Description = "Count, and remove nothing." };
        return Invocation.Bind(
            new Command(
                "collect",
                "Remove stored files that nothing uses and that are over a day old. A server may be running."
            )
            {
                dryRun,
            },
            terminal,
            async invocation =>
            {
                await invocation.OpenDatabaseAsync();
                var counts = invocation.Arguments.GetValue(dryRun);
                var collected = await invocation
                    .Get<BlobCollector>()
                    .CollectAsync(Catalogue.Load(Settings.ContentRoot).TestBlobs(), counts, invocation.Cancellation);
                invocation.Report(
                    new
                    {
                        collected.Removed,
                        collected.Freed.Bytes,
                        collected.Waiting,
                        collected.Used,
                    },
                    _ =>
                        terminal.Say(
                            $"{(counts ? "Would remove" : "Removed")} {collected.Removed} unused files, "
                                + $"of {collected.Freed}. In use: {collected.Used}. "
                                + $"Unused, but under a day old: {collected.Waiting}."
                        )
                );
                return ExitStatus.Success;
            }
        );
    }
}
