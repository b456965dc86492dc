using System.CommandLine;
using Judge.App.Authoring;
using Judge.Cli.Execution;
using Judge.Packages.Files;

namespace Judge.Cli.Commands;

internal static class TestlibCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The header." };
        return Invocation.Bind(
            new Command("testlib", "Give the site a testlib.h, for the jury programs that bring none.") { file },
            terminal,
            async invocation =>
            {
                var path = invocation.Arguments.GetRequiredValue(file);
                await using var content = UserFile.Open(path);
                await invocation.OpenDatabaseAsync();
                await invocation.Get<TestlibHeader>().SupplyAsync(Path.GetFileName(path), content);
                await invocation.AuditAsync("Supplied testlib.h.");
                invocation.Report(new { Path = path }, _ =>
                    terminal.Say("Programs that are imported or saved from now on get this testlib.h.")
                );
                return ExitStatus.Success;
            }
        );
    }
}
