using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Data.Backups;

namespace Judge.Cli.Commands;

internal static class RestoreCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A file that 'judge backup' wrote." };
        var replace = new Option<bool>("--replace")
        {
            Description = "Replace a database that holds data. That is first saved in the data folder's backups/.",
        };
        var filesOnly = new Option<bool>("--files-only")
        {
            Description = "Only bring back stored files that are missing or damaged. A server may be running.",
        };
        var check = new Option<bool>("--check") { Description = "Only verify the backup." };
        return Invocation.Bind(
            new Command("restore", "Verify a backup and put it in place, in SQLite or PostgreSQL.")
            {
                file,
                replace,
                filesOnly,
                check,
            },
            terminal,
            async invocation =>
            {
                var arguments = invocation.Arguments;
                if (new[] { replace, filesOnly, check }.Count(arguments.GetValue) > 1)
                {
                    throw new BadInputException("Give only one of --replace, --files-only and --check.");
                }

                var (path, cancellation) = (arguments.GetRequiredValue(file), invocation.Cancellation);
                using var backup =
                    arguments.GetValue(check) || arguments.GetValue(filesOnly)
                        ? await BackupFile.OpenAsync(path, cancellation)
                        : null;
                invocation.OpenWithoutMigrating();
                var restorer = invocation.Get<Restorer>();
                var (manifest, replaced) = backup is null
                    ? await restorer.RestoreAsync(path, arguments.GetValue(replace), cancellation)
                    : new Restored(backup.Manifest, null);
                var what = $"the backup of {manifest.CreatedAt:yyyy-MM-dd HH:mm} UTC";
                var (rows, files) = (manifest.Tables.Sum(table => table.Rows), manifest.Blobs.Count);
                string words;
                if (backup is null)
                {
                    words =
                        $"Restored {what}: {rows} rows and {files} "
                        + $"files.{(replaced is null ? "" : $" What was there before is in {replaced}.")}";
                }
                else if (arguments.GetValue(check))
                {
                    restorer.Check(backup);
                    words = $"Verified {what}: {rows} rows and {files} files.";
                }
                else
                {
                    (rows, files) = (0, await restorer.RestoreFilesAsync(backup, cancellation));
                    words = $"Brought back {files} files from {what}.";
                }

                invocation.Report(
                    new
                    {
                        manifest.CreatedAt,
                        manifest.Release,
                        Rows = rows,
                        Files = files,
                        Replaced = replaced,
                    },
                    _ => terminal.Say(words)
                );
                return ExitStatus.Success;
            }
        );
    }
}
