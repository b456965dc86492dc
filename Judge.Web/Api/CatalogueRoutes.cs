using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Languages;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Api;

/// <summary>What can be submitted to, and in what.</summary>
internal static class CatalogueRoutes
{
    public static void MapCatalogue(this RouteGroupBuilder api)
    {
        api.MapGet("/problems", ListProblemsAsync)
            .AllowAnonymous()
            .WithTags("Problems")
            .WithName("listProblems")
            .WithSummary("List the problems that the caller may read")
            .Paged();
        api.MapGet("/languages", ListLanguages)
            .AllowAnonymous()
            .WithTags("Languages")
            .WithName("listLanguages")
            .WithSummary("List the languages on offer")
            .Paged();
    }

    private static async Task<Paged<ProblemItem>> ListProblemsAsync(
        HttpRequest request,
        Visibility visibility,
        DefinitionCache definitions
    )
    {
        var paging = request.Paging();
        var withHelp = await visibility.Editorials.Select(problem => problem.Id).ToHashSetAsync();
        List<ProblemItem> items = [];
        foreach (
            var problem in await visibility
                .Problems.AsNoTracking()
                .OrderBy(problem => problem.Id)
                .Skip(paging.Skipped)
                .Take(paging.PageSize)
                .ToListAsync()
        )
        {
            var definition = await definitions.OfAsync(problem);
            var limits = definition.Limits;
            items.Add(
                new ProblemItem(
                    problem.Slug,
                    problem.Title,
                    withHelp.Contains(problem.Id) ? definition.Tags : [],
                    (long)limits.Time.TotalMilliseconds,
                    limits.Memory.Kilobytes,
                    limits.Source.Bytes,
                    definition.MaxScore,
                    [.. definition.Groups.Select(group => new GroupItem(group.Name, group.Points))]
                )
            );
        }

        return paging.Of(items, await visibility.Problems.CountAsync());
    }

    private static Paged<LanguageItem> ListLanguages(HttpRequest request, OfferedLanguages languages) =>
        request
            .Paging()
            .Slice([
                .. languages.All.Select(language => new LanguageItem(
                    language.Id,
                    language.Name,
                    language.Version,
                    language.Extensions,
                    language.TimeFactor,
                    language.MemoryAllowance.Kilobytes
                )),
            ]);
}

internal sealed record ProblemItem(
    string Slug,
    string Title,
    IReadOnlyList<string> Tags,
    long TimeLimitMs,
    long MemoryLimitKb,
    long SourceLimitBytes,
    double MaxScore,
    IReadOnlyList<GroupItem> Groups
);

internal sealed record GroupItem(string Name, double MaxScore);

internal sealed record LanguageItem(
    string Id,
    string Name,
    string Version,
    IReadOnlyList<string> Extensions,
    double TimeFactor,
    long MemoryAllowanceKb
);
