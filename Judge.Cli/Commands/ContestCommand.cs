using System.CommandLine;
using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Seeds;
using Judge.Cli.Execution;
using Judge.Core.Contests;
using Judge.Packages.Files;
using Judge.Worker.BuiltIn;

namespace Judge.Cli.Commands;

internal static class ContestCommand
{
    public static Command Create(Terminal terminal) => new("contest", "Manage contests.") { Add(terminal) };

    private static Command Add(Terminal terminal)
    {
        var path = new Argument<string>("FILE") { Description = "The contest, in YAML." };
        return Invocation.Bind(
            new Command("add", "Create a contest from a file.") { path },
            terminal,
            async invocation =>
            {
                var file = UserFile.ReadYaml(invocation.Arguments.GetRequiredValue(path));
                await invocation.OpenAsync();

                // The file may name built-in problems before a server has ever run on this data.
                await invocation.Get<CatalogueInstaller>().InstallAsync();
                Publication? published = null;
                var contest = await invocation
                    .Get<ContestFile>()
                    .AddAsync(file, publication =>
                    {
                        published = publication;
                        return true;
                    });
                await invocation.AuditAsync($"Created the contest {contest.Slug}. {published}".TrimEnd());
                if (published is not null)
                {
                    terminal.Note($"The contest's start has passed, so it has published what was hidden. {published}");
                }

                foreach (var open in await invocation.Get<Reseeding>().PublicInAsync(contest))
                {
                    terminal.Note(
                        $"Anyone who has this software has the tests of {open.Slug}. "
                            + $"'judge reseed {open.Slug}' draws secret ones."
                    );
                }

                invocation.Report(
                    new
                    {
                        contest.Slug,
                        contest.Title,
                        contest.Start,
                        contest.End,
                    },
                    made =>
                        terminal.Say(
                            $"Created {made.Title}, from {ContestTimes.InUtc(made.Start)} to "
                                + $"{ContestTimes.InUtc(made.End)}. Its page is /contests/{made.Slug}."
                        )
                );
                return ExitStatus.Success;
            }
        );
    }
}
