using Judge.App.Accounts;
using Judge.App.Accounts.ClassLists;
using Judge.App.Teachers;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Classes;

/// <summary>Creates, retitles, archives and deletes classes. The caller has checked who may.</summary>
public sealed class ClassEditor(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>The words that follow /admin/classes in the address of another page, or may come to.</summary>
    private static readonly string[] ReservedSlugs = ["new", "index"];

    /// <param name="slug">If it is empty, a free one is made from the title.</param>
    /// <param name="ownerId">Null for a class that only admins manage.</param>
    public Task<SchoolClass> AddAsync(string? title, string? slug, int? ownerId) =>
        db.InTransactionAsync(async () =>
        {
            title = RequireTitle(title);
            slug = string.IsNullOrWhiteSpace(slug) ? await ProposeSlugAsync(title) : slug.Trim().ToLowerInvariant();
            await RequireFreeAsync(slug);
            var added = db.Classes.Add(
                new SchoolClass
                {
                    Slug = slug,
                    Title = title,
                    CreatedAt = clock.GetUtcNow(),
                }
            );
            await db.SaveChangesAsync();
            added.State = EntityState.Detached;
            if (ownerId is { } owner)
            {
                await Managed.Class(added.Entity.Id).SetOwnerAsync(db, owner);
            }

            return added.Entity;
        });

    public Task SetTitleAsync(int classId, string? title) =>
        db.ChangeClassAsync(changes, classId, found => Task.FromResult(found.Title = RequireTitle(title)));

    /// <summary>Archiving turns the join code off. Archiving again keeps the first moment, on which marks depend.</summary>
    public Task SetArchivedAsync(int classId, bool isArchived) =>
        db.ChangeClassAsync(
            changes,
            classId,
            found =>
            {
                found.ArchivedAt = isArchived ? found.ArchivedAt ?? clock.GetUtcNow() : null;
                found.JoinCode = isArchived ? null : found.JoinCode;
                return Task.CompletedTask;
            },
            evenIfArchived: true
        );

    public Task<bool> HasHomeworkAsync(int classId) => db.Homework.AnyAsync(row => row.ClassId == classId);

    /// <summary>Its pupils keep their accounts, their submissions and their places in contests.</summary>
    public async Task DeleteAsync(SchoolClass schoolClass)
    {
        await db.InTransactionAsync(async () =>
        {
            if (await HasHomeworkAsync(schoolClass.Id))
            {
                throw new BadInputException(
                    $"{schoolClass.Title} has homework, whose marks would be lost. Archive the class instead."
                );
            }

            await db.Classes.Where(row => row.Id == schoolClass.Id).ExecuteDeleteAsync();
        });
        changes.Announce(schoolClass.Topic);
    }

    internal static string RequireTitle(string? typed) =>
        FullNames.Tidy(typed) is { Length: > 0 and <= Bounds.ClassTitle } title
            ? title
            : throw new BadInputException($"Give the class a title of 1 to {Bounds.ClassTitle} characters.");

    internal async Task RequireFreeAsync(string slug)
    {
        if (!DefinitionRules.IsSlug(slug))
        {
            throw new BadInputException($"'{slug}' cannot be a slug. {DefinitionRules.SlugRule}");
        }

        if (!await IsFreeAsync(slug))
        {
            throw new BadInputException($"The slug '{slug}' is taken. Choose another.");
        }
    }

    private async Task<bool> IsFreeAsync(string slug) =>
        !ReservedSlugs.Contains(slug) && !await db.Classes.AnyAsync(row => row.Slug == slug);

    /// <summary>"Class 7 B" becomes class-7-b, or class-7-b-2 if that is taken.</summary>
    private async Task<string> ProposeSlugAsync(string title)
    {
        const int roomForNumber = 6;
        var words = UserNames.Spell(title).Replace('.', '-');
        var stem =
            words == "" ? "class" : words[..Math.Min(words.Length, ProblemNames.LongestSlug - roomForNumber)].TrimEnd('-');
        var slug = stem;
        for (var number = 2; !await IsFreeAsync(slug); number++)
        {
            slug = $"{stem}-{number}";
        }

        return slug;
    }
}
