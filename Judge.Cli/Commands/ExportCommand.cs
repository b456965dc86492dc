using System.CommandLine;
using Judge.App.Authoring;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.BuiltIn;

namespace Judge.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = ProblemArgument.Create();
        var zip = new Argument<string>("ZIP") { Description = "The file to write. One that exists is replaced." };
        return Invocation.Bind(
            new Command("export", "Write a problem as an ICPC 2025-09 package.") { name, zip },
            terminal,
            async invocation =>
            {
                await invocation.OpenAsync();
                var (given, path) = (
                    invocation.Arguments.GetRequiredValue(name),
                    invocation.Arguments.GetRequiredValue(zip)
                );
                if (
                    path == ""
                    || Directory.Exists(path)
                    || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
                )
                {
                    throw new BadInputException(
                        $"Cannot write '{path}'. Name a file in a folder that exists, such as problem.zip."
                    );
                }

                var problem = await ProblemArgument.FindAsync(invocation, given);
                var slug = DefinitionRules.IsSlug(given)
                    ? given
                    : ProblemNames.SlugFrom(Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(given)));
                var export = invocation.Get<ProblemExporter>().Prepare(slug, problem);
                foreach (var test in problem.Tests)
                {
                    await invocation.Get<TestBuilder>().EnsureAsync(test, invocation.Cancellation, problem);
                }

                await OutputFile.WriteWholeAsync(path, file =>
                {
                    export.Write(file, invocation.Cancellation);
                    return Task.CompletedTask;
                });
                var size = new ByteSize(new FileInfo(path).Length);
                invocation.Report(
                    new
                    {
                        Problem = slug,
                        Path = Path.GetFullPath(path),
                        Tests = problem.Tests.Count,
                        size.Bytes,
                        export.Differences,
                    },
                    _ =>
                    {
                        export.Differences.ToList().ForEach(difference => terminal.Say($"Note: {difference}"));
                        terminal.Say($"Exported '{slug}' to {path}: {problem.Tests.Count} tests, {size}.");
                    }
                );
                return ExitStatus.Success;
            }
        );
    }
}
