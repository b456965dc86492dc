using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Judge.Cli.Commands;
using Judge.Cli.Execution;

namespace Judge.Cli;

/// <summary>The tree of commands.</summary>
internal static class CommandLine
{
    public static Command Create(Terminal terminal)
    {
        return new Command("judge", "An online judge.")
        {
            new HelpOption(),
            new VersionOption(),
            GlobalOptions.Data,
            GlobalOptions.Database,
            GlobalOptions.Scale,
            GlobalOptions.Json,
            ServeCommand.Create(terminal),
            SubmitCommand.Create(terminal),
            WorkerCommand.Create(terminal),
            GradeCommand.Create(terminal),
            RunCommand.Create(terminal),
            CheckCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            CounterexampleCommand.Create(terminal),
            GenCommand.Create(terminal),
            BenchCommand.Create(terminal),
            DrawCommand.Create(terminal),
            NewCommand.Create(terminal),
            AuditCommand.Create(terminal),
            ReseedCommand.Create(terminal),
            SimilarCommand.Create(terminal),
            ImportCommand.Create(terminal),
            ExportCommand.Create(terminal),
            TestlibCommand.Create(terminal),
            ContestCommand.Create(terminal),
            UserCommand.Create(terminal),
            ClassCommand.Create(terminal),
            BackupCommand.Create(terminal),
            RestoreCommand.Create(terminal),
            CollectCommand.Create(terminal),
            PrepareCommand.Create(terminal),
            DoctorCommand.Create(terminal),
            CompletionCommand.Create(terminal),
        };
    }

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal)
    {
        var root = Create(terminal);
        if (arguments is [Suggestions.Request, .. var words])
        {
            Suggestions.For(root, words).ToList().ForEach(terminal.Say);
            return (int)ExitStatus.Success;
        }

        // Response files are turned off. Otherwise an argument that starts with @ would be read as a file of further
        // arguments.
        var parsed = root.Parse(
            arguments is [] ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Action is ParseErrorAction)
        {
            terminal.Fail(
                $"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See "
                    + $"'{Invocation.PathOf(parsed.CommandResult.Command)} --help'.",
                arguments.Contains("--json")
            );
            return (int)ExitStatus.BadInput;
        }

        var status = await parsed.InvokeAsync(
            new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(20),
            }
        );
        if (parsed.Action is HelpAction)
        {
            terminal.Say(string.Join("\n  ", Examples.Of(parsed.CommandResult.Command).Prepend("Examples:")));
        }

        return status;
    }
}
