using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Judge.Worker.BuiltIn;

/// <summary>
/// Publishes this release's built-in problems where the database lacks them or has an older version. A problem that an
/// admin has edited or reseeded is left as it is, and so is one that <see cref="BuiltInUpdates"/> holds back.
/// </summary>
public sealed partial class CatalogueInstaller(
    Catalogue catalogue,
    JudgeDb db,
    Publisher publisher,
    BuiltInUpdates updates,
    BlobStore blobs,
    ILogger<CatalogueInstaller> logger
)
{
    public async Task InstallAsync()
    {
        List<(string Slug, ProblemDefinition Definition)> shipped = [];
        foreach (var entry in catalogue.Entries)
        {
            if (entry.Pins.Count == 0)
            {
                LogUnpinned(entry.Slug);
                continue;
            }

            shipped.Add((entry.Slug, entry.Define(entry.Pins, blobs)));
        }

        await db.InTransactionAsync(async () =>
        {
            List<string> slugs = [.. shipped.Select(problem => problem.Slug)];
            var stored = await db
                .Problems.Where(problem => slugs.Contains(problem.Slug))
                .Include(problem => problem.Revision)
                .ToDictionaryAsync(problem => problem.Slug);
            foreach (var (slug, definition) in shipped)
            {
                if (!stored.TryGetValue(slug, out var problem))
                {
                    await publisher.PublishAsync(
                        new Problem
                        {
                            Slug = slug,
                            Title = definition.Title,
                            IsPublic = true,
                        },
                        definition,
                        authorId: null,
                        "Came with the judge."
                    );
                }
                else if (
                    problem.Revision is { AuthorId: null, HasSecretSeeds: false } current
                    && current.DefinitionJson != definition.ToJson()
                    && ProblemDefinition.FromJson(current.DefinitionJson) is var old
                    && old.BuiltIn == slug
                )
                {
                    if (await updates.HoldersAsync(problem.Id, old, definition) is [_, ..] contests)
                    {
                        LogHeld(slug, DefinitionRules.Some(contests));
                        continue;
                    }

                    await publisher.PublishAsync(problem, definition, authorId: null, BuiltInUpdates.Note);
                }
            }
        });
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The problem '{Slug}' has no tests.tsv, so it is left out. Write one with 'judge verify --pin {Slug}'."
    )]
    private partial void LogUnpinned(string slug);

    [LoggerMessage(
        LogLevel.Information,
        "An update of '{Slug}' waits in its editor, because it could change the standings of: {Contests}."
    )]
    private partial void LogHeld(string slug, string contests);
}
