using System.Diagnostics;
using Judge.Cli.Execution;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Packages;
using Judge.Packages.Files;
using Judge.Packages.Reading;
using Judge.Worker.Completing;

namespace Judge.Cli.Arguments;

/// <summary>
/// Reads a package, or a plain folder or zip of tests, for <c>import</c> and for every command that takes a PROBLEM.
/// </summary>
internal static class PackageFile
{
    /// <summary>Reads and completes the problem, and stores its files, so that it is ready for judging.</summary>
    /// <param name="accept">May refuse the import by throwing, before anything is stored.</param>
    public static async Task<Import> ReadAsync(Invocation invocation, string path, Func<Import, Task>? accept = null)
    {
        using var package = Package.Open(path);
        using var staged = new StagedBlobs(invocation.Get<ScratchSpace>(), invocation.Get<BlobStore>());
        var import = Importer.Read(
            package,
            staged,
            invocation.Get<KnownLanguages>(),
            cancellation: invocation.Cancellation
        );
        import = import.Problem.CanMakeAnswers() ? import : import.WithoutUnanswered();
        await (accept?.Invoke(import) ?? Task.CompletedTask);
        import = import.With(
            await invocation
                .Get<Completion>()
                .CompleteAsync(
                    import.Problem,
                    staged,
                    new SlowStepPrinter(invocation.Terminal),
                    invocation.Cancellation
                )
        );
        DefinitionRules.Require(import.Problem);
        staged.Store();
        return import;
    }

    /// <summary>Prints the name of each step, once the import has taken more than two seconds.</summary>
    private sealed class SlowStepPrinter(Terminal terminal) : IProgress<CompletionStep>
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private string? named;

        public void Report(CompletionStep step)
        {
            if (step.Doing != named && clock.Elapsed > TimeSpan.FromSeconds(2))
            {
                terminal.Note($"{named = step.Doing}…");
            }
        }
    }
}
