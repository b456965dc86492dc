using Judge.Core.Problems;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Problems;

/// <summary>
/// Looks up problems for commands. Nothing is hidden here, since whoever runs a command can read the database anyway.
/// </summary>
public sealed class StoredProblems(JudgeDb db, DefinitionCache definitions)
{
    /// <summary>
    /// Whether a user published or reseeded the current revision, as opposed to the installer of built-in problems.
    /// </summary>
    public Task<bool> IsEditedAsync(string slug) =>
        db.Problems.AnyAsync(row =>
            row.Slug == slug && (row.Revision!.AuthorId != null || row.Revision.HasSecretSeeds)
        );

    /// <summary>Returns null for an unknown slug, and refuses a problem that has not been published.</summary>
    public async Task<ProblemDefinition?> FindAsync(string slug) =>
        await db.Problems.SingleOrDefaultAsync(row => row.Slug == slug) is { } problem
            ? await definitions.OfAsync(problem)
            : null;

    public Task<List<string>> PublishedSlugsAsync() =>
        db.Problems.Where(row => row.RevisionId != null).OrderBy(row => row.Slug).Select(row => row.Slug).ToListAsync();
}
