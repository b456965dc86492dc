using System.Text;
using Judge.App.Authoring;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Packages.Folders;
using Judge.Packages.Reading;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;

namespace Judge.Cli.Auditing;

/// <summary>The problem that <c>judge audit</c> looks at, and the way to add tests to it.</summary>
/// <param name="FixAsync">Returns a sentence on what it did.</param>
internal sealed record AuditTarget(ProblemDefinition Problem, Func<IReadOnlyList<FoundTest>, Task<string>> FixAsync)
{
    public IReadOnlyList<JurySolution> Submissions { get; init; } = [];

    /// <summary>A slug means the problem's draft, if it has one, since that is where found tests go.</summary>
    public static async Task<AuditTarget> OpenAsync(Invocation invocation, string name, bool willFix)
    {
        var draft = await invocation.Get<DraftEditor>().FindAsync(name);
        var problem = draft is { HasChanges: true }
            ? await CompleteAsync(invocation, draft.Definition)
            : await ProblemArgument.FindBySlugAsync(invocation, name);
        if (problem is not null)
        {
            return new AuditTarget(problem, found => FixDraftAsync(invocation, name, found))
            {
                Submissions = draft is null
                    ? []
                    : await invocation
                        .Get<Audits>()
                        .AcceptedSubmissionsAsync(draft.Problem.Id, DateTimeOffset.MaxValue),
            };
        }

        if (willFix && File.Exists(name))
        {
            throw new BadInputException($"--fix cannot add tests to the file {name}. Unpack it, or import it.");
        }

        using var set = PackageFile.Open(invocation, name);
        var import = await PackageFile.ReadNotingAsync(invocation, set.RequireOne("Give the path of one."));
        return new AuditTarget(import.Problem, found => FixFolderAsync(invocation, name, import, found));
    }

    private static async Task<ProblemDefinition> CompleteAsync(Invocation invocation, ProblemDefinition problem) =>
        (
            await invocation
                .Get<Completion>()
                .CompleteAsync(problem, invocation.Get<BlobStore>(), null, invocation.Cancellation)
        ).Problem;

    private static async Task<string> FixDraftAsync(Invocation invocation, string slug, IReadOnlyList<FoundTest> found)
    {
        // A built-in problem has no row until the server first starts.
        var editor = invocation.Get<DraftEditor>();
        await (
            await editor.FindAsync(slug) is null
                ? invocation.Get<CatalogueInstaller>().InstallAsync()
                : Task.CompletedTask
        );
        var draft = (await editor.FindAsync(slug))!;
        await invocation
            .Get<Audits>()
            .AddTestsAsync(new EditOrigin(draft.Problem.Id, draft.Version, AuthorId: null), found);
        await invocation.AuditAsync($"Added {Format.Count(found.Count, "test")} to the draft of {slug}.");
        return $"Added {Format.Count(found.Count, "test")} to the draft. Preview and publish it at /admin/problems/{slug}/publish.";
    }

    private static async Task<string> FixFolderAsync(
        Invocation invocation,
        string path,
        Import import,
        IReadOnlyList<FoundTest> found
    )
    {
        var (blobs, root) = (invocation.Get<BlobStore>(), Path.Join(path, import.Folder));
        var answered = await CompleteAsync(invocation, import.Problem.AddFoundTests(found, blobs));
        var writer = new FoundTestWriter(root, import);
        try
        {
            var inputs = found.ToDictionary(test => ContentHash.Of(Encoding.UTF8.GetBytes(test.Input)));
            foreach (var (input, test) in inputs)
            {
                await using var answer = blobs.Open(answered.Tests.First(one => one.Input == input).Answer);
                writer.Write(test.Input, answer, [.. test.Groups.Where(group => !Holds(import.Problem, group, input))]);
            }

            // Reading the folder again shows whether its format takes the new files as they were meant.
            using var set = PackageFile.Open(invocation, path);
            var again = (await PackageFile.ReadAsync(invocation, set.Members[0])).Problem;
            return inputs.All(one => one.Value.Groups.All(group => Holds(again, group, one.Key)))
                ? $"Added {Format.Count(found.Count, "test")}: {string.Join(", ", writer.Written.Select(file => Path.GetRelativePath(root, file)))}."
                : throw FoundTestWriter.Unwritable(import);
        }
        catch (Exception error)
        {
            writer.Undo();
            throw error is IOException or UnauthorizedAccessException
                ? new BadInputException(error.Message, error)
                : error;
        }

        static bool Holds(ProblemDefinition problem, string group, string input) =>
            problem.Groups.Any(one =>
                one.Name == group && problem.Tests.Any(test => test.Input == input && one.Tests.Contains(test.Name))
            );
    }
}
