using Judge.App.Authoring;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Folders;
using Judge.Packages.Reading;
using Judge.Packages.Sets;
using Judge.Worker.BuiltIn;

namespace Judge.Cli.Importing;

/// <summary>Makes a published problem from a package.</summary>
/// <param name="source">The name of the folder or archive, for the problem's history.</param>
internal sealed class ProblemImport(Invocation invocation, string source, bool isPublic)
{
    public bool IsPublic => isPublic;

    /// <summary>
    /// Whether a problem that has the slug already gets the import as its draft, whatever it came from.
    /// </summary>
    public bool Updates { get; init; }

    private string Note => $"Imported from {source}.";

    public async Task<ImportedProblem> RunAsync(SetMember member, string slug)
    {
        DraftState? earlier = null;
        var import = await PackageFile.ReadAsync(invocation, member, async read =>
        {
            earlier = await FindEarlierAsync(read, slug);
            await (
                earlier is null ? RequireFreeAsync(slug) : invocation.Get<ProblemUpdater>().RequireNoEditsAsync(earlier)
            );
        });
        if (earlier is not null)
        {
            return await UpdateAsync(earlier, import);
        }

        var problem = await invocation.Get<ProblemCreator>().CreatePublishedAsync(slug, import.Problem, isPublic, Note);
        await invocation.AuditAsync($"Imported the problem {problem.Slug}.");
        return new ImportedProblem(
            problem.Slug,
            import.Format,
            problem.IsPublic,
            import.Problem.Tests.Count,
            import.Notes,
            [.. DefinitionRules.Warnings(import.Problem)],
            import.Problem,
            await invocation.Get<ProblemAudiences>().DescribeAsync(problem.Id)
        );
    }

    /// <summary>Refuses a slug early, before a long reading, if the import can neither take it nor update it.</summary>
    public async Task RequireUsableAsync(string slug) =>
        await (
            Updates || await invocation.Get<ProblemUpdater>().HasRevisionAsync(slug, Note)
                ? Task.CompletedTask
                : RequireFreeAsync(slug)
        );

    private async Task RequireFreeAsync(string slug)
    {
        // A built-in problem has no row until the server first starts, so the catalogue is asked too.
        var creator = invocation.Get<ProblemCreator>();
        if (invocation.Get<Catalogue>().Find(slug) is not null || await creator.ExistsAsync(slug))
        {
            throw new BadInputException(
                $"There is a problem '{slug}' already. Choose another slug with --slug, or make this its next draft with --update."
            );
        }

        await creator.RequireImportableAsync(slug);
    }

    /// <summary>A problem folder updates the problem that was imported from a folder of its name.</summary>
    private async Task<DraftState?> FindEarlierAsync(Import import, string slug)
    {
        if (Updates && invocation.Get<Catalogue>().Find(slug) is not null)
        {
            throw new BadInputException(
                $"'{slug}' is a built-in problem. Choose another slug, or drop the upload on its Tests tab."
            );
        }

        var isSame =
            import.Format == ProblemFolder.FormatName
            && await invocation.Get<ProblemUpdater>().HasRevisionAsync(slug, Note);
        return Updates || isSame ? await invocation.Get<DraftEditor>().FindAsync(slug) : null;
    }

    private async Task<ImportedProblem> UpdateAsync(DraftState earlier, Import import)
    {
        var (id, slug) = (earlier.Problem.Id, earlier.Problem.Slug);
        var draft = await invocation
            .Get<ProblemUpdater>()
            .ReplaceAsync(new EditOrigin(id, earlier.Version, AuthorId: null), import.Problem, Note);
        var shows = isPublic && !earlier.Problem.IsPublic;
        var next =
            !draft.HasChanges ? "It is the same as the published problem."
            : isPublic
                ? $"It is published as revision {await invocation.Get<DraftPublisher>().PublishAsync(new EditOrigin(id, draft.Version, AuthorId: null), Note, show: shows)}."
            : $"It is the problem's draft. Preview and publish it at /admin/problems/{slug}/publish.";
        await (shows && !draft.HasChanges ? invocation.Get<ProblemAccess>().MakePublicAsync(id) : Task.CompletedTask);
        await invocation.AuditAsync($"Imported the problem {slug} again.");
        return new ImportedProblem(
            slug,
            import.Format,
            isPublic || earlier.Problem.IsPublic,
            import.Problem.Tests.Count,
            import.Notes,
            [.. DefinitionRules.Warnings(import.Problem)],
            import.Problem,
            $"{next} {await invocation.Get<ProblemAudiences>().DescribeAsync(id)}"
        )
        {
            Draft = draft.HasChanges && !isPublic,
        };
    }
}
