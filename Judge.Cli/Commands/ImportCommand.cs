using System.CommandLine;
using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;

namespace Judge.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("PATH") { Description = "A folder or a zip." };
        var slug = new Option<string>("--slug")
        {
            Description = "The problem's slug. By default it comes from the path.",
            HelpName = "SLUG",
        };
        var publish = new Option<bool>("--publish")
        {
            Description = "Show the problem to learners. Without this, only admins see it.",
        };
        return Invocation.Bind(
            new Command("import", "Make a problem from a package, or from a folder or zip of tests.")
            {
                path,
                slug,
                publish,
            },
            terminal,
            async invocation =>
            {
                await invocation.OpenAsync();
                SharedFolder.Require(
                    invocation.Get<DataFolder>(),
                    await NodeTable.ReadAllAsync(invocation.Get<JudgeDatabase>())
                );
                var (source, wanted) = (
                    invocation.Arguments.GetRequiredValue(path),
                    invocation.Arguments.GetValue(slug)
                );
                var import = await PackageFile.ReadAsync(invocation, source, read =>
                    RequireFreeAsync(invocation, wanted ?? read.Slug)
                );
                var problem = await invocation
                    .Get<ProblemCreator>()
                    .CreatePublishedAsync(
                        wanted ?? import.Slug,
                        import.Problem,
                        isPublic: invocation.Arguments.GetValue(publish),
                        $"Imported from {Path.GetFileName(Path.TrimEndingDirectorySeparator(source))}."
                    );
                await invocation.AuditAsync($"Imported the problem {problem.Slug}.");
                var warnings = DefinitionRules.Warnings(import.Problem);
                var audience = await invocation.Get<ProblemAudiences>().DescribeAsync(problem.Id);
                invocation.Report(
                    new
                    {
                        problem.Slug,
                        import.Format,
                        Published = problem.IsPublic,
                        Tests = import.Problem.Tests.Count,
                        import.Notes,
                        Warnings = warnings,
                    },
                    _ =>
                    {
                        foreach (
                            var line in import
                                .Notes.OrderBy(note => note.Kind)
                                .Select(note => $"{note}")
                                .Concat(warnings.Select(warning => $"Warning: {warning}"))
                        )
                        {
                            terminal.Say(line);
                        }

                        terminal.Say(
                            $"Imported '{problem.Slug}' from {import.Format}: "
                                + $"{import.Problem.Tests.Count} tests. {audience}"
                        );
                    }
                );
                return ExitStatus.Success;
            }
        );
    }

    private static async Task RequireFreeAsync(Invocation invocation, string slug)
    {
        // A built-in problem has no row until the server first starts, so the catalogue is asked too.
        var creator = invocation.Get<ProblemCreator>();
        if (invocation.Get<Catalogue>().Find(slug) is not null || await creator.ExistsAsync(slug))
        {
            throw new BadInputException($"There is a problem '{slug}' already. Choose another slug with --slug.");
        }

        await creator.RequireImportableAsync(slug);
    }
}
