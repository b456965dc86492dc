using System.CommandLine;
using Judge.App.Problems;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;

namespace Judge.Cli.Arguments;

/// <summary>
/// The PROBLEM argument. A command sees a problem as the site does, including its admins' edits, and never changes it.
/// </summary>
internal static class ProblemArgument
{
    public static Argument<string> Create() =>
        new("PROBLEM")
        {
            Description = "A problem's slug, or the path of a package or of a folder or archive of tests.",
        };

    /// <summary>
    /// The catalogue's entry, when the name is that of a built-in problem that no admin has edited, and whose update no
    /// contest holds back.
    /// </summary>
    public static async Task<CatalogueEntry?> FindShippedAsync(Invocation invocation, string name) =>
        invocation.Get<Catalogue>().Find(name) is { } entry
        && !await invocation.Get<StoredProblems>().IsEditedAsync(name)
        && await invocation.Get<BuiltInUpdates>().FindAsync(name) is null
            ? entry
            : null;

    /// <summary>
    /// Opens the data folder and finds the problem, for a command that has no other use for the database. A built-in
    /// problem that the site has as it is shipped needs no EF Core, whose start is most of a short command's time.
    /// </summary>
    public static async Task<ProblemDefinition> OpenAsync(Invocation invocation, string name)
    {
        var entry = QuickLookAt(invocation, name);
        await invocation.OpenAsync(withDatabase: entry is null);
        return entry?.Define(entry.Pins, invocation.Get<BlobStore>()) ?? await FindAsync(invocation, name);
    }

    /// <summary>As <see cref="FindShippedAsync"/> without EF Core. It gives null whenever it cannot tell.</summary>
    public static CatalogueEntry? QuickLookAt(Invocation invocation, string name)
    {
        var data = new DataFolder(invocation.DataRoot);
        return
            QuickLook.IsAsShipped(JudgeDatabase.For(data, invocation.ConnectionString), data, name)
            && Catalogue.Load(Settings.ContentRoot).Find(name) is { Pins.Count: > 0 } entry
            ? entry
            : null;
    }

    public static async Task<ProblemDefinition> FindAsync(Invocation invocation, string name)
    {
        if (await FindBySlugAsync(invocation, name) is { } problem)
        {
            return problem;
        }

        using var set = PackageFile.Open(invocation, name);
        return await PackageFile.ReadToJudgeAsync(
            invocation,
            set.RequireOne("Give the path of one, or import them first.")
        );
    }

    /// <returns>Null if the name is a path.</returns>
    public static async Task<ProblemDefinition?> FindBySlugAsync(Invocation invocation, string name)
    {
        if (await FindShippedAsync(invocation, name) is { } entry)
        {
            return entry.Pins.Count > 0
                ? entry.Define(entry.Pins, invocation.Get<BlobStore>())
                : throw new BadInputException(
                    $"The problem '{name}' has no tests.tsv yet. Write one with 'judge verify --pin {name}'."
                );
        }

        // A slug wins over a folder of the same name; "./name" is the folder.
        var problem = await invocation.Get<StoredProblems>().FindAsync(name);
        return problem is null && DefinitionRules.IsSlug(name) && !Path.Exists(name)
            ? throw new BadInputException(
                $"There is no problem '{name}'. The problems are: {string.Join(", ", await AllAsync(invocation))}."
            )
            : problem;
    }

    /// <summary>The slugs of the built-in problems, then of the other published ones.</summary>
    public static async Task<List<string>> AllAsync(Invocation invocation) =>
        [
            .. invocation
                .Get<Catalogue>()
                .Entries.Select(entry => entry.Slug)
                .Union(await invocation.Get<StoredProblems>().PublishedSlugsAsync()),
        ];
}
