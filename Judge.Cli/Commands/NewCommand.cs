using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Packages.Folders;

namespace Judge.Cli.Commands;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "A new or empty folder. Its name becomes the slug." };
        var kind = new Option<string>("--kind") { Description = "The template. The default is tokens." };
        kind.AcceptOnlyFromAmong([.. ProblemTemplate.All.Select(template => template.Kind)]);
        var from = new Option<string>("--from")
        {
            Description = "Copy this built-in problem instead.",
            HelpName = "SLUG",
        };
        return Invocation.Bind(
            new Command("new", "Write a small, complete problem in C#, to make your own from.") { folder, kind, from },
            terminal,
            invocation =>
            {
                var arguments = invocation.Arguments;
                var files = (arguments.GetValue(kind), arguments.GetValue(from)) switch
                {
                    (var chosen, null) => ProblemTemplate.Of(chosen ?? ProblemTemplate.All[0].Kind).Files(),
                    (null, var slug) => ProblemTemplate.CopyOf(slug),
                    _ => throw new BadInputException("Give --kind or --from, not both."),
                };
                var path = Write(arguments.GetRequiredValue(folder), files);
                invocation.Report(new { Path = path }, _ =>
                    terminal.Say(
                        $"Wrote a problem into {path}. Start with judge.yaml and statement.md.\n"
                            + "Give that path to 'judge verify', 'judge audit' and 'judge import'."
                    )
                );
                return Task.FromResult(ExitStatus.Success);
            }
        );
    }

    private static string Write(string given, List<(string Name, string Text)> files)
    {
        var root =
            given == ""
                ? throw new BadInputException("Name the folder.")
                : Path.TrimEndingDirectorySeparator(Path.GetFullPath(given));
        try
        {
            // A repository that has just been made is as good as empty.
            if (
                File.Exists(root)
                || (
                    Directory.Exists(root)
                    && Directory.EnumerateFileSystemEntries(root).Any(entry => Path.GetFileName(entry) != ".git")
                )
            )
            {
                throw new BadInputException($"{root} exists and is not an empty folder. Choose another name.");
            }

            foreach (var (name, text) in files)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(root, name))!);
                File.WriteAllText(Path.Join(root, name), text);
            }

            return root;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot write into {root}: {error.Message}", error);
        }
    }
}
