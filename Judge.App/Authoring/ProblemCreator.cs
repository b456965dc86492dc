using Judge.App.Problems;
using Judge.App.Teachers;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Judge.Packages.Sets;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>Adds a new problem: as a draft for the editor, or published at once for <c>judge import</c>.</summary>
public sealed class ProblemCreator(JudgeDb db, DraftEditor draftEditor, Publisher publisher, ChangeFeed changes)
{
    /// <summary>
    /// The editor could not open a problem with this slug, since /admin/problems/new creates problems.
    /// </summary>
    internal const string ReservedSlug = "new";

    public Task<bool> ExistsAsync(string slug) => db.Problems.AnyAsync(problem => problem.Slug == slug);

    /// <summary>A slug like the given one, that no problem has.</summary>
    public async Task<string> FreeSlugAsync(string wanted) =>
        SetSlugs.Unique(wanted, (await db.Problems.Select(problem => problem.Slug).ToHashSetAsync()).Contains);

    /// <exception cref="BadInputException">The slug is malformed, reserved or in use.</exception>
    public async Task RequireFreeAsync(string slug)
    {
        await RequireImportableAsync(slug);
        if (slug == ReservedSlug)
        {
            throw Taken(slug);
        }
    }

    /// <summary>An import may use the reserved slug, because it publishes without the editor.</summary>
    /// <exception cref="BadInputException">The slug is malformed or in use.</exception>
    public async Task RequireImportableAsync(string slug)
    {
        if (!DefinitionRules.IsSlug(slug))
        {
            throw new BadInputException($"'{slug}' cannot be a slug. {DefinitionRules.SlugRule}");
        }

        if (await ExistsAsync(slug))
        {
            throw Taken(slug);
        }
    }

    /// <summary>Creates a problem that is hidden and has no revision yet. Its author owns it.</summary>
    /// <param name="words">What the history says of it.</param>
    public async Task<DraftState> CreateAsync(string slug, ProblemDefinition definition, int authorId, string words)
    {
        var draft = await db.InTransactionAsync(async () =>
        {
            await RequireFreeAsync(slug);
            var problem = db.Problems.Add(new Problem { Slug = slug, Title = definition.Title }).Entity;
            await db.SaveChangesAsync();
            var row = await draftEditor.LogSaveAsync(new EditOrigin(problem.Id, 0, authorId), words);
            row.DefinitionJson = definition.ToJson();
            Allowance.Current?.Take(row.DefinitionJson.Length);
            await db.SaveChangesAsync();
            await Managed.Problem(problem.Id).SetOwnerAsync(db, authorId);
            return await draftEditor.StartCompletionIfNeededAsync(problem.Id);
        });
        changes.Announce(Topic.Drafts);
        return draft;
    }

    /// <summary>Creates a problem whose first revision is a complete definition. It has no author.</summary>
    public async Task<Problem> CreatePublishedAsync(
        string slug,
        ProblemDefinition definition,
        bool isPublic,
        string note
    )
    {
        await RequireImportableAsync(slug);
        var problem = new Problem
        {
            Slug = slug,
            Title = definition.Title,
            IsPublic = isPublic,
        };
        await publisher.PublishAsync(problem, definition, authorId: null, note);
        return problem;
    }

    private static BadInputException Taken(string slug) => new($"The slug '{slug}' is taken. Choose another.");
}
