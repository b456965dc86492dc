using System.CommandLine;
using System.Diagnostics;
using Judge.App.Authoring;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Packages.Reading;
using Judge.Packages.Sets;
using Judge.Worker.Completing;

namespace Judge.Cli.Arguments;

/// <summary>
/// Reads a package, a set of them or plain tests, for <c>import</c> and for every command that takes a PROBLEM.
/// </summary>
internal static class PackageFile
{
    public static Option<string[]> OnlyOption() =>
        new("--only")
        {
            Description = "Of a set, take only the problem or the folder of this name. It may be repeated.",
            HelpName = "NAME",
        };

    public static ProblemSet Open(Invocation invocation, string path)
    {
        var scratch = invocation.Get<ScratchSpace>();
        scratch.EnsureCreated();
        return ProblemSet.Open(path, scratch.Folder, cancellation: invocation.Cancellation);
    }

    /// <param name="only">The values of <c>--only</c>. With none, every problem is chosen.</param>
    public static List<SetMember> Choose(ProblemSet set, string[] only) =>
        Array.Find(only, name => !set.Members.Any(member => member.IsNamed(name))) is { } unknown
            ? throw new BadInputException(
                $"{set.Name} has no problem '{unknown}'. It has: "
                    + $"{DefinitionRules.Some([.. set.Members.Select(member => member.Slug)])}."
            )
            : [.. set.Members.Where(member => only.Length == 0 || only.Any(member.IsNamed))];

    /// <summary>Reads and completes the problem, and stores its files, so that it is ready for judging.</summary>
    /// <param name="accept">May refuse the import by throwing, before anything is stored.</param>
    public static async Task<Import> ReadAsync(
        Invocation invocation,
        SetMember member,
        Func<Import, Task>? accept = null
    )
    {
        using var staged = new StagedBlobs(invocation.Get<ScratchSpace>(), invocation.Get<BlobStore>());
        var import = member
            .Read(
                staged,
                invocation.Get<KnownLanguages>(),
                testlib: await invocation.Get<TestlibHeader>().ReadAsync(),
                cancellation: invocation.Cancellation
            )
            .WithoutUnanswered();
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

    /// <summary>
    /// Reads a problem for a command that shows no report, and prints the lines that may explain its result.
    /// </summary>
    public static async Task<Import> ReadNotingAsync(Invocation invocation, SetMember member)
    {
        var import = await ReadAsync(invocation, member);
        foreach (
            var note in import.Notes.Where(note => note.Kind is NoteKind.LeftOut or NoteKind.Warning || note.IsGuess)
        )
        {
            invocation.Terminal.Note($"{note}");
        }

        return import;
    }

    /// <inheritdoc cref="ReadNotingAsync"/>
    public static async Task<ProblemDefinition> ReadToJudgeAsync(Invocation invocation, SetMember member) =>
        (await ReadNotingAsync(invocation, member)).Problem;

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
