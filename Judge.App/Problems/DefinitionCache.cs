using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Problems;

/// <summary>Reads revisions' definitions, and keeps them parsed: they never change.</summary>
public sealed class DefinitionCache(JudgeDb db, IMemoryCache cache)
{
    public async Task<ProblemDefinition> OfRevisionAsync(int revisionId) =>
        (await cache.GetOrCreateAsync((typeof(ProblemDefinition), revisionId), async entry =>
            {
                entry.SlidingExpiration = TimeSpan.FromMinutes(30);
                return ProblemDefinition.FromJson(
                    await db
                        .Revisions.Where(revision => revision.Id == revisionId)
                        .Select(revision => revision.DefinitionJson)
                        .SingleAsync()
                );
            }))!;

    /// <summary>The current definition of a published problem.</summary>
    public Task<ProblemDefinition> OfAsync(Problem problem) =>
        OfRevisionAsync(
            problem.RevisionId
                ?? throw new BadInputException($"The problem '{problem.Slug}' has not been published yet.")
        );
}
