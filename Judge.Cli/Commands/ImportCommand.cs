using System.CommandLine;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Cli.Importing;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Data.Storage;

namespace Judge.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("PATH") { Description = "A folder, an archive or an FPS file." };
        var slug = new Option<string>("--slug")
        {
            Description = "The problem's slug, or for several the start of each. By default it comes from the path.",
            HelpName = "SLUG",
        };
        var publish = new Option<bool>("--publish")
        {
            Description = "Show the problem to learners. Without this, only admins see it.",
        };
        var only = PackageFile.OnlyOption();
        var noContest = new Option<bool>("--no-contest") { Description = "Of a contest, take only the problems." };
        var update = new Option<bool>("--update")
        {
            Description = "If the slug is taken, make the import that problem's draft.",
        };
        return Invocation.Bind(
            new Command("import", "Make problems from a package, a contest or collection, or plain tests.")
            {
                path,
                slug,
                publish,
                only,
                noContest,
                update,
            },
            terminal,
            async invocation =>
            {
                await invocation.OpenAsync();
                SharedFolder.Require(
                    invocation.Get<DataFolder>(),
                    await NodeTable.ReadAllAsync(invocation.Get<JudgeDatabase>())
                );
                var arguments = invocation.Arguments;
                using var set = PackageFile.Open(invocation, arguments.GetRequiredValue(path));
                var chosen = PackageFile.Choose(set, arguments.GetValue(only) ?? []);
                var import = new ProblemImport(invocation, set.Name, arguments.GetValue(publish))
                {
                    Updates = arguments.GetValue(update),
                };
                if (set.Only is not { } member)
                {
                    return await new SetImport(invocation, import, set, arguments.GetValue(slug)).RunAsync(
                        chosen,
                        makesContests: !arguments.GetValue(noContest)
                    );
                }

                invocation.Report(await import.RunAsync(member, arguments.GetValue(slug) ?? member.Slug), problem =>
                    problem.Print(terminal, withTaken: true)
                );
                return ExitStatus.Success;
            }
        );
    }
}
