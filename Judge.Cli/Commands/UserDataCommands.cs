using System.CommandLine;
using Judge.App.Accounts;
using Judge.App.PersonalData;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;

namespace Judge.Cli.Commands;

/// <summary>The commands under <c>judge user</c> that rename a user, export their data and erase it.</summary>
internal static class UserDataCommands
{
    public static Command Rename(Terminal terminal)
    {
        var name = NameArgument();
        var newName = new Argument<string>("NEW") { Description = "Their new user name." };
        var fullName = new Option<string>("--full-name") { Description = "Their new full name.", HelpName = "TEXT" };
        return Invocation.Bind(
            new Command("rename", "Give a user another name.") { name, newName, fullName },
            terminal,
            async invocation =>
            {
                await invocation.OpenDatabaseAsync();
                var arguments = invocation.Arguments;
                var user = await invocation.Get<UserAccounts>().GetUserAsync(arguments.GetRequiredValue(name));
                var before = user.UserName;
                await invocation
                    .Get<Renaming>()
                    .RenameAsync(user, arguments.GetRequiredValue(newName), arguments.GetValue(fullName));
                var words = $"Renamed {before} to {user.UserName}.";
                await invocation.AuditAsync(words);
                invocation.Report(new { Name = user.UserName, user.FullName }, _ => terminal.Say(words));
                return ExitStatus.Success;
            }
        );
    }

    public static Command Export(Terminal terminal)
    {
        var name = NameArgument();
        var zip = new Argument<string>("ZIP") { Description = "The file to write. One that exists is replaced." };
        return Invocation.Bind(
            new Command("export", "Write a user's data and sources as a zip.") { name, zip },
            terminal,
            async invocation =>
            {
                var path = invocation.Arguments.GetRequiredValue(zip);
                OutputFile.Require(path, "ZIP", ".zip");
                await invocation.OpenAsync();
                var user = await invocation
                    .Get<UserAccounts>()
                    .GetUserAsync(invocation.Arguments.GetRequiredValue(name));
                var data = invocation.Get<DataExport>().Whole(user);
                await OutputFile.WriteWholeAsync(path, file =>
                {
                    File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
                    return data.WriteAsync(file, invocation.Cancellation);
                });
                await invocation.AuditAsync($"Exported the data of {user.UserName}.");
                invocation.Report(new { Name = user.UserName, Path = Path.GetFullPath(path) }, _ =>
                    terminal.Say($"Exported the data of {user.UserName} to {path}.")
                );
                return ExitStatus.Success;
            }
        );
    }

    public static Command Erase(Terminal terminal)
    {
        var name = NameArgument();
        var yes = new Option<bool>("--yes") { Description = "Confirm it. It cannot be undone." };
        return Invocation.Bind(
            new Command("erase", "Erase a user's names and work, and keep their results.") { name, yes },
            terminal,
            async invocation =>
            {
                await invocation.OpenDatabaseAsync();
                var user = await invocation
                    .Get<UserAccounts>()
                    .GetUserAsync(invocation.Arguments.GetRequiredValue(name));
                if (!invocation.Arguments.GetValue(yes))
                {
                    throw new BadInputException(
                        $"This would erase the names, sources and comments of {user.UserName} for good. "
                            + "Add --yes to do it."
                    );
                }

                await invocation.Get<Erasure>().EraseAsync(user);
                var words = $"Erased an account, which is now {user.UserName}.";
                await invocation.AuditAsync(words);
                invocation.Report(new { Name = user.UserName }, _ =>
                    terminal.Say($"{words} Backups that were made before still hold its data.")
                );
                return ExitStatus.Success;
            }
        );
    }

    private static Argument<string> NameArgument() => new("NAME") { Description = "The user's name." };
}
