using System.CommandLine;
using Judge.App.Accounts;
using Judge.Cli.Execution;
using Judge.Core;

namespace Judge.Cli.Commands;

internal static class UserCommand
{
    public static Command Create(Terminal terminal) =>
        new("user", "Manage accounts.") { Add(terminal), Token(terminal) };

    private static Command Add(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Description = "The new user's name." };
        var admin = new Option<bool>("--admin") { Description = "Make the user an admin." };
        var teacher = new Option<bool>("--teacher") { Description = "Make the user a teacher." };
        var fromStdin = new Option<bool>("--password-stdin")
        {
            Description = "Read the password from the first line of standard input.",
        };
        return Invocation.Bind(
            new Command("add", "Create a user.") { name, admin, teacher, fromStdin },
            terminal,
            async invocation =>
            {
                if (!invocation.Arguments.GetValue(fromStdin))
                {
                    throw new BadInputException(
                        "Give --password-stdin, and the password on standard input: "
                            + "an argument would show in the list of processes."
                    );
                }

                var (role, noun) = (invocation.Arguments.GetValue(admin), invocation.Arguments.GetValue(teacher)) switch
                {
                    (true, true) => throw new BadInputException(
                        "Give --admin or --teacher, not both. An admin may do all that a teacher does."
                    ),
                    (true, _) => (Role.Admin, "admin"),
                    (_, true) => (Role.Teacher, "teacher"),
                    _ => (Role.Learner, "user"),
                };
                var password = (await terminal.In.ReadLineAsync(invocation.Cancellation) ?? "").TrimStart('\uFEFF');
                await invocation.OpenDatabaseAsync();
                var user = await invocation
                    .Get<UserAccounts>()
                    .AddUserAsync(invocation.Arguments.GetRequiredValue(name), password, role);
                var words = $"Created the {noun} {user.UserName}.";
                await invocation.AuditAsync(words);
                invocation.Report(new { Name = user.UserName, Admin = user.IsAdmin, Teacher = user.IsTeacher }, _ => terminal.Say(words));
                return ExitStatus.Success;
            }
        );
    }

    private static Command Token(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Description = "The user's name." };
        return Invocation.Bind(
            new Command("token", "Print a new API token, and nothing else.") { name },
            terminal,
            async invocation =>
            {
                await invocation.OpenDatabaseAsync();
                var user = await invocation
                    .Get<UserAccounts>()
                    .GetUserAsync(invocation.Arguments.GetRequiredValue(name));
                await invocation.AuditAsync($"Made an API token for {user.UserName}.");
                invocation.Report(new { Token = await invocation.Get<ApiTokens>().AddAsync(user.Id) }, made =>
                    terminal.Say(made.Token)
                );
                return ExitStatus.Success;
            }
        );
    }
}
