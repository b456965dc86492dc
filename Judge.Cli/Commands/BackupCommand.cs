using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Data.Backups;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;

namespace Judge.Cli.Commands;

internal static class BackupCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The zip to write." };
        var replace = new Option<bool>("--replace")
        {
            Description = "Replace the file if it exists, once the new one is whole.",
        };
        return Invocation.Bind(
            new Command("backup", "Copy all that users stored into one file. A server may be running.")
            {
                file,
                replace,
            },
            terminal,
            async invocation =>
            {
                var (path, replaces) = (
                    invocation.Arguments.GetRequiredValue(file),
                    invocation.Arguments.GetValue(replace)
                );
                RequireWritable(path, replaces);
                if (!Directory.Exists(invocation.DataRoot))
                {
                    throw new BadInputException(
                        $"There is no data folder {invocation.DataRoot}. Name the site's with --data."
                    );
                }

                invocation.OpenWithoutMigrating();
                SharedFolder.Require(
                    invocation.Get<DataFolder>(),
                    await NodeTable.ReadAllAsync(invocation.Get<JudgeDatabase>())
                );
                var written = await WriteAsync(invocation, path, replaces);
                List<string> lacking =
                [
                    .. written.Lacking.Except(Catalogue.Load(Settings.ContentRoot).TestBlobs()).Order(),
                ];
                var size = new ByteSize(new FileInfo(written.Path).Length);
                invocation.Report(
                    new
                    {
                        written.Path,
                        size.Bytes,
                        Rows = written.Manifest.Tables.Sum(table => table.Rows),
                        Files = written.Manifest.Blobs.Count,
                        Lacking = lacking,
                    },
                    report =>
                    {
                        terminal.Say(
                            $"Backed up {report.Rows} rows and {report.Files} files to {path}: {size}. "
                                + "It holds password hashes and keys, so keep it private."
                        );
                        if (lacking.Count > 0)
                        {
                            terminal.Say(
                                $"Warning: problems name {lacking.Count} files that are missing or damaged "
                                    + $"here, and so are not in the backup, such as {lacking[0][..12]}. "
                                    + "Keep your older backups: 'judge restore --files-only' may bring them back."
                            );
                        }
                    }
                );
                return ExitStatus.Success;
            }
        );
    }

    private static void RequireWritable(string path, bool replaces)
    {
        if (path == "" || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new BadInputException(
                $"Cannot write '{path}'. Name a file in a folder that exists, such as judge.zip."
            );
        }

        if (File.Exists(path) && !replaces)
        {
            throw new BadInputException($"{path} exists. Name another file, or give --replace.");
        }

        // A path such as /dev/stdout cannot work, because the finished backup is renamed onto it.
        if (Path.GetDirectoryName(Path.GetFullPath(path)) == "/dev")
        {
            throw new BadInputException($"Cannot write '{path}': a backup is a file, not a stream.");
        }
    }

    private static async Task<WrittenBackup> WriteAsync(Invocation invocation, string path, bool replaces)
    {
        try
        {
            return await invocation.Get<BackupWriter>().WriteAsync(path, replaces, invocation.Cancellation);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new BadInputException($"Cannot back up to {path}: {error.Message}", error);
        }
        catch (IOException error) when (Outage.Of(error) == Outage.DiskFull)
        {
            throw new JudgeFaultException(
                $"The disk is full, so no backup was written to {path}. Make room, or name a file on another disk."
            );
        }
    }
}
