using System.Collections.Concurrent;
using System.CommandLine;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Data.Storage;
using Judge.Worker.Seeds;

namespace Judge.Cli.Commands;

internal static class GenCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = ProblemArgument.Create();
        var seedsOption = new SeedsOption("1-100");
        var folderOption = new Option<string>("--out")
        {
            Description = "The folder for the inputs. Each is named SEED.in.",
            HelpName = "DIR",
            Required = true,
        };
        return Invocation.Bind(
            new Command("gen", "Write public inputs of a problem, drawn as its tests are.")
            {
                name,
                seedsOption.Option,
                folderOption,
            },
            terminal,
            async invocation =>
            {
                var (seeds, folder) = (
                    seedsOption.Read(invocation),
                    invocation.Arguments.GetRequiredValue(folderOption)
                );
                var problem = await ProblemArgument.OpenAsync(invocation, invocation.Arguments.GetRequiredValue(name));
                var (waiting, progress) = (new ConcurrentQueue<long>(seeds), new ProgressNote(terminal));
                await Parallel.ForEachAsync(
                    invocation.Get<SeedJudges>().Open(problem, Environment.ProcessorCount),
                    invocation.Cancellation,
                    async (opened, stop) =>
                    {
                        await using var judge = opened;
                        while (!stop.IsCancellationRequested && waiting.TryDequeue(out var seed))
                        {
                            using var input = invocation.Get<ScratchSpace>().NewFile();
                            await judge.WriteInputAsync(seed, input.Path, stop);
                            OutputFile.Write(PathOf(seed), () =>
                            {
                                Directory.CreateDirectory(folder);
                                File.Copy(input.Path, PathOf(seed), overwrite: true);
                            });
                            progress.Say($"{waiting.Count} inputs are left…");
                        }
                    }
                );
                invocation.Cancellation.ThrowIfCancellationRequested();
                invocation.Report(new { Files = seeds.ConvertAll(PathOf) }, _ =>
                    terminal.Say($"Wrote {Format.Count(seeds.Count, "input")} to {folder}.")
                );
                return ExitStatus.Success;

                string PathOf(long seed) => Path.Join(folder, $"{seed}.in");
            }
        );
    }
}
